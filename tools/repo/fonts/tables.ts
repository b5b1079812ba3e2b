import { DEGREE_SLOT, REPLACEMENT_SLOT, SLOTS } from "../../../src/display/fonts/slots"
import { readFontSheet, REPLACEMENT_LABEL } from "../../glass/font-sheet"

export const FONT_TABLES = new URL("../../../src/display/fonts/tables.ts", import.meta.url)

const SLOTS_A_LINE = 16

function labelOf(slot: number): string {
    if (slot < 16) return slot.toString(16).toUpperCase()
    if (slot === DEGREE_SLOT) return "°"
    return slot === REPLACEMENT_SLOT ? REPLACEMENT_LABEL : String.fromCharCode(slot)
}

function table(size: number): string {
    const glyphs = readFontSheet(size)
    const words = Array.from({ length: SLOTS }, (_, slot) => {
        const label = labelOf(slot)
        const choices = [label, label.toUpperCase(), label.toLowerCase(), REPLACEMENT_LABEL]
        const word = Buffer.alloc(2)
        word.writeUInt16LE(glyphs.get(choices.find(choice => glyphs.has(choice)) ?? "") ?? 0)
        return word.toString("hex")
    })
    const lines = []
    while (words.length) lines.push(words.splice(0, SLOTS_A_LINE).join(" "))
    return `hex\`\n${lines.join("\n")}\``
}

/** The text of `tables.ts`: the font sheets, packed so that they stay in flash. */
export function fontTables(): string {
    return `// Made by \`npm run fonts\` from the sheets beside this file. Change those instead.

/** A function, because the compiler keeps constants even in a program that prints nothing. */
export function fontTable(size: number): Buffer {
    if (size === 7)
        return ${table(7)}
    if (size === 14)
        return ${table(14)}
    return ${table(16)}
}
`
}
