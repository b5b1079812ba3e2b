// One digit as five lines of text, wide or narrow.
import { DigitModel } from "./model"

/** By the arms that meet there: 1 up, 2 down, 4 left, 8 right. */
const JOINTS = " ╹╻┃╸┛┓┫╺┗┏┣━┻┳╋"
/** By what is lit between two uprights: 1 the left diagonal, 2 the middle, 4 the right diagonal. */
const UPPER_INSIDE = " ╲┃*╱V**"
const LOWER_INSIDE = " ╱┃*╲Λ**"

/** The bars above, below, left and right of each place where bars meet. */
// prettier-ignore
const ARMS: Record<string, string[]> = {
    fa: ["", "f", "", "a1"], top: ["", "uc", "a1", "a2"], ab: ["", "b", "a2", ""],
    ef: ["f", "e", "", "g1"], centre: ["uc", "lc", "g1", "g2"], bc: ["b", "c", "g2", ""],
    de: ["e", "", "", "d1"], bottom: ["lc", "", "d1", "d2"], cd: ["c", "", "d2", ""],
}

class Strokes {
    constructor(
        private readonly digit: DigitModel,
        private readonly lit: Set<string>
    ) {}

    /** A bar that is not split lights both its halves. */
    on(name: string, stroke: string): string {
        const isLit = this.lit.has(name) || this.lit.has(name.replace(/[12]$/, ""))
        return isLit ? stroke : " ".repeat(stroke.length)
    }

    pick(choices: string, names: string[]): string {
        const bits = names.map((name, bit) => (this.on(name, "x") === "x" ? 1 << bit : 0))
        return choices[bits.reduce((sum, bit) => sum + bit)]
    }

    /** A corner with a wire of its own shows only when that is lit. */
    corner(name: string, joined: boolean): string {
        const joint = this.pick(JOINTS, ARMS[name])
        if (name in this.digit.parts) return this.on(name, joint.trim() || "▪")
        return joined ? joint : " "
    }

    wide(): string[] {
        const bar = (left: string, name: string, right: string): string =>
            this.corner(left, false) +
            this.on(name + 1, "━") +
            this.pick(" ╸╺━", [name + 1, name + 2]) +
            this.on(name + 2, "━") +
            this.corner(right, false)
        const uprights = (strokes: string, ...names: string[]): string =>
            names.map((name, i) => this.on(name, strokes[i])).join("")
        return [
            bar("fa", "a", "ab"),
            uprights("┃╲┃╱┃", "f", "ul", "uc", "ur", "b"),
            bar("ef", "g", "bc"),
            uprights("┃╱┃╲┃", "e", "ll", "lc", "lr", "c"),
            bar("de", "d", "cd"),
        ]
    }

    narrow(): string[] {
        const bar = (...places: string[]): string =>
            places.map(place => this.corner(place, true)).join("")
        return [
            bar("fa", "top", "ab"),
            this.on("f", "┃") + this.pick(UPPER_INSIDE, ["ul", "uc", "ur"]) + this.on("b", "┃"),
            bar("ef", "centre", "bc"),
            this.on("e", "┃") + this.pick(LOWER_INSIDE, ["ll", "lc", "lr"]) + this.on("c", "┃"),
            bar("de", "bottom", "cd"),
        ]
    }

    /** Only a digit that has a mark before it gets room for one. */
    before(): string[] {
        const { minus, dpBefore } = this.digit.parts
        const width = minus ? 3 : dpBefore ? 1 : 0
        const marks = ["", "", this.on("minus", "━━ "), "", this.on("dpBefore", "•")]
        return marks.map(mark => mark.padStart(width).slice(0, width))
    }

    after(): string[] {
        const dot = (name: string): string => this.pick(" •••", ["colon", name])
        return [
            this.on("degree", "°"),
            dot("colonUpper"),
            " ",
            dot("colonLower"),
            this.on("dp", "•"),
        ]
    }
}

/** `lit` holds the names of the digit's lit parts. Every line has the same length. */
export function drawDigit(digit: DigitModel, lit: Set<string>, isWide: boolean): string[] {
    const strokes = new Strokes(digit, lit)
    const [before, after] = [strokes.before(), strokes.after()]
    return (isWide ? strokes.wide() : strokes.narrow()).map(
        (line, y) => before[y] + line + after[y]
    )
}
