import { PlainGlass } from "../plain"
import { assemble } from "./assemble"
import { cellsOf, complain } from "./cells"
import { readings } from "./decode"
import { LayoutOptions, withLayout } from "./layout"
import { lettersOf } from "./names"
import { findTable } from "./table"
import { wire, WiringOptions } from "./wires"

export interface ImportOptions extends WiringOptions, LayoutOptions {
    encoding?: string
    letters?: string
}

export interface Imported {
    glass: PlainGlass
    commons: number
    /** How the table was understood, in words. */
    summary: string
}

/** A pin table as a glass. */
export function importTable(bytes: Buffer, options: ImportOptions): Imported {
    const letters = lettersOf(options.letters)
    const [reading, rival] = readings(bytes, options.encoding)
    const table = findTable(cellsOf(reading.text))
    for (const { cell } of table.entries) {
        // Doubt about a title does not matter, but doubt about a name does.
        if (rival && /[^\0-\x7f]/.test(cell.text))
            complain(
                cell,
                `the file's encoding is unclear; give --encoding, such as ${reading.encoding} or ${rival.encoding}`
            )
        if (cell.text.includes("\ufffd"))
            complain(cell, `it is not valid ${reading.encoding}; retype it, or give --encoding`)
    }
    const { cells, commons, summary } = wire(table, options)
    const glass = withLayout(assemble(cells, letters), options)
    return { glass, commons, summary: `Read as ${reading.encoding}. ${summary}` }
}
