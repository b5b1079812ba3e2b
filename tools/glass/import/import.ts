import { UserError } from "../../support/user-error"
import { Cell, complain } from "./cells"
import { readings } from "./file/decode"
import { waysToPart } from "./file/text"
import { chooseSheet, Sheet } from "./file/workbook"
import { assemble, Assembly, MeaningOptions } from "./meaning/assemble"
import { Report } from "./report"
import { findTable, Table } from "./table/table"
import { wiringOf, WiringOptions } from "./table/wires"

export interface ImportOptions extends WiringOptions, MeaningOptions {
    encoding?: string
    sheet?: string
}

export interface Imported extends Assembly, Report {
    commons: number
}

/** The table by the first way of parting the text that gives one, or the first way's error. */
function firstTable(ways: ((report: Report) => Cell[])[], report: Report): Table {
    const errors: UserError[] = []
    for (const part of ways)
        try {
            const own: Report = { notes: [], warnings: [] }
            const table = findTable(part(own), own)
            report.notes.push(...own.notes)
            report.warnings.push(...own.warnings)
            return table
        } catch (error) {
            if (!(error instanceof UserError)) throw error
            errors.push(error)
        }
    throw errors[0]
}

function tableInText(bytes: Buffer, { encoding, sheet }: ImportOptions, report: Report): Table {
    if (sheet !== undefined) throw new UserError("--sheet is for a workbook, and this is text")
    const [reading, rival] = readings(bytes, encoding)
    report.notes.push(`Read as ${reading.encoding}.`)
    const table = firstTable(waysToPart(reading.text), report)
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
    return table
}

function tableInWorkbook(sheets: Sheet[], options: ImportOptions, report: Report): Table {
    const { name, cells } = chooseSheet(sheets, options.sheet)
    report.notes.push(`Read from the sheet "${name}".`)
    return findTable(cells, report)
}

/** A pin table as a glass, from the bytes of a text or the sheets of a workbook. */
export function importTable(source: Buffer | Sheet[], options: ImportOptions): Imported {
    const report: Report = { notes: [], warnings: [] }
    const table = Array.isArray(source)
        ? tableInWorkbook(source, options, report)
        : tableInText(source, options, report)
    const wiring = wiringOf(table, options, report)
    const assembly = assemble(table.entries, wiring, options, report)
    return { ...assembly, ...report, commons: wiring.commons }
}
