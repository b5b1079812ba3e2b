// Glass as text, for a terminal.
import { packLines } from "../support/pack-lines"
import { printable } from "../support/user-error"
import { GlassModel } from "./model"
import { isLit, litByDigit, partsOf, Picture, rowsOf } from "./parts"

/** With two spaces after each icon. */
const ICON_LINE_WIDTH = 75

function drawDigit(lit: Set<string>): string[] {
    const on = (name: string, stroke: string): string => (lit.has(name) ? stroke : " ")
    const bar = (name: string): string => {
        const [left, right] = ["1", "2"].map(half => lit.has(name) || lit.has(name + half))
        const middle = left && right ? "━" : left ? "╸" : right ? "╺" : " "
        return ` ${left ? "━" : " "}${middle}${right ? "━" : " "} `
    }
    const dot = (name: string): string => (lit.has("colon") || lit.has(name) ? "•" : " ")
    return [
        bar("a") + on("degree", "°"),
        on("f", "┃") +
            on("ul", "╲") +
            on("uc", "┃") +
            on("ur", "╱") +
            on("b", "┃") +
            dot("colonUpper"),
        bar("g") + " ",
        on("e", "┃") +
            on("ll", "╱") +
            on("lc", "┃") +
            on("lr", "╲") +
            on("c", "┃") +
            dot("colonLower"),
        bar("d") + on("dp", "•"),
    ]
}

function wrap(words: string[]): string[] {
    return packLines(words, word => word.length + 2, ICON_LINE_WIDTH).map(line => line.join("  "))
}

export function boxed(lines: string[]): string[] {
    const width = Math.max(0, ...lines.map(line => line.length))
    const edge = "─".repeat(width + 2)
    return [`┌${edge}┐`, ...lines.map(line => `│ ${line.padEnd(width)} │`), `└${edge}┘`]
}

export function drawGlass(glass: GlassModel, picture: Picture): string[] {
    const digits = litByDigit(glass, picture).map(drawDigit)
    const lines = rowsOf(glass).flatMap(row =>
        digits[0].map((_, y) => row.map(digit => digits[digit][y]).join(" "))
    )
    const icons = partsOf(glass)
        .filter(part => part.digit === undefined && !part.isAlias)
        .map(icon => `${isLit(picture, icon) ? "■" : "·"} ${printable(icon.name)}`)
    return boxed([...lines, ...wrap(icons)])
}
