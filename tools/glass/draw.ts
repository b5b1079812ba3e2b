// Glass as text, for a terminal.
import { modelOf } from "../../src/sim/models"
import { ChipView } from "../board"
import { packLines } from "../pack-lines"
import { printable } from "../user-error"
import { GlassData, isLit, isSet, litByDigit, partsOf, Picture, rowsOf } from "./parts"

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

function boxed(lines: string[]): string[] {
    const width = Math.max(0, ...lines.map(line => line.length))
    const edge = "─".repeat(width + 2)
    return [`┌${edge}┐`, ...lines.map(line => `│ ${line.padEnd(width)} │`), `└${edge}┘`]
}

export function drawGlass(glass: GlassData, picture: Picture): string[] {
    const digits = litByDigit(glass, picture).map(drawDigit)
    const lines = rowsOf(glass).flatMap(row =>
        digits[0].map((_, y) => row.map(digit => digits[digit][y]).join(" "))
    )
    const icons = partsOf(glass)
        .filter(part => part.digit === undefined)
        .map(icon => `${isLit(picture, icon) ? "■" : "·"} ${printable(icon.name)}`)
    return boxed([...lines, ...wrap(icons)])
}

export function pictureOf(chip: ChipView): Picture {
    return { ram: chip.ram, coms: modelOf(chip.name).coms, commons: chip.state.commons }
}

/** A chip's glass or, with none, its RAM: a column for each SEG and a row for each COM. */
export function drawChip(chip: ChipView): string[] {
    const picture = pictureOf(chip)
    const { segs, coms } = modelOf(chip.name)
    const gridRow = (com: number): string =>
        Array.from({ length: segs }, (_, seg) =>
            com < picture.commons && isSet(picture, seg, com) ? "■" : "·"
        ).join("")
    const lines = chip.glass
        ? drawGlass(chip.glass, picture)
        : boxed(Array.from({ length: coms }, (_, com) => gridRow(com)))
    const { commons, tone } = chip.state
    const status = [chip.name, commons ? "" : "LCD off", tone ? `♪ ${tone / 1000} kHz` : ""]
    return [...lines, status.filter(Boolean).join("  ")]
}
