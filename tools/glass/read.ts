import { segmentNames, sizeOf } from "../../src/display/segments"
import { ChipView } from "../board"
import { pictureOf } from "./draw"
import { FONT_SIZES, readFontSheet, REPLACEMENT_LABEL } from "./font-sheet"
import { litByDigit, rowsOf } from "./parts"

let fonts: Map<number, [string, number][]> | undefined

function characterFor(size: number, lit: Set<string>): string {
    fonts ??= new Map(FONT_SIZES.map(size => [size, [...readFontSheet(size)]]))
    const mask = segmentNames(size).reduce(
        (bits, name, bit) => (lit.has(name) ? bits | (1 << bit) : bits),
        0
    )
    const label = fonts.get(size)?.find(glyph => glyph[1] === mask)?.[0]
    return label === undefined || label === REPLACEMENT_LABEL ? "\ufffd" : label
}

/** What a person would read on a chip's glass, a line for each row. */
export function readGlass(chip: ChipView): string {
    const glass = chip.glass
    if (!glass) return ""
    const cells = litByDigit(glass, pictureOf(chip)).map((lit, digit) => {
        const colon = lit.has("colon") || lit.has("colonUpper")
        const mark = colon ? ":" : lit.has("dp") ? "." : ""
        return (
            characterFor(sizeOf(glass.digits[digit]), lit) + mark + (lit.has("degree") ? "°" : "")
        )
    })
    return rowsOf(glass)
        .map(row => row.map(digit => cells[digit]).join(""))
        .join("\n")
}
