import { UserError } from "../../support/user-error"
import { Cell, complain } from "./cells"
import { readings } from "./file/decode"
import { waysToPart } from "./file/text"
import { chooseSheet, Sheet } from "./file/workbook"
import { best } from "./groups"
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

/** What a Korean degree sign, or its ℃ or ℉, becomes when it is read as GBK. */
const KOREAN_AS_GBK = /[∑∩⒌]/

/** The table by the first way of parting the text that leaves no doubt, or else that gives one. */
function firstTable(ways: ((report: Report) => Cell[])[], report: Report): Table {
    const tries = ways.map(part => {
        const own: Report = { notes: [], warnings: [] }
        try {
            return { ...own, result: findTable(part(own), own) }
        } catch (error) {
            if (!(error instanceof UserError)) throw error
            return { ...own, result: error }
        }
    })
    const { result, notes, warnings } =
        best(tries, one => (one.result instanceof UserError ? 0 : one.warnings.length ? 1 : 2)) ??
        tries[0]
    if (result instanceof UserError) throw result
    report.notes.push(...notes)
    report.warnings.push(...warnings)
    return result
}

function tableInText(bytes: Buffer, { encoding, sheet }: ImportOptions, report: Report): Table {
    if (sheet !== undefined) throw new UserError("--sheet is for a workbook, and this is text")
    const [reading, rival] = readings(bytes, encoding)
    if (!reading.text.trim()) throw new UserError("it is empty")
    const isGuess = encoding === undefined && !reading.encoding.startsWith("UTF")
    report.notes.push(`Read as ${reading.encoding}${isGuess ? "; --encoding changes that" : ""}.`)
    const table = firstTable(waysToPart(reading.text), report)
    for (const { cell } of table.entries) {
        // Doubt about a title does not matter, but doubt about a name does.
        if (rival ? /[^\0-\x7f]/.test(cell.text) : isGuess && KOREAN_AS_GBK.test(cell.text))
            complain(
                cell,
                `the file's encoding is unclear; give --encoding, such as ${reading.encoding} or ${rival?.encoding ?? "cp949"}`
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
