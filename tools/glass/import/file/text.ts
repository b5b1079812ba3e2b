// Text to cells, by whatever parts them.
import { CsvError, parse } from "csv-parse/sync"
import { UserError } from "../../../support/user-error"
import { Cell, cellsOf, keyOf, placeInSheet } from "../cells"
import { best } from "../groups"
import { Report } from "../report"
import { isCom, isSegment } from "../words"
import { barredCells } from "./barred"
import { spacedCells } from "./spaced"

const DELIMITERS = [",", ";", "\t", "|", "，", "；"]
const COMMENT_START = /^\s*(\/\*+!?|\*+(?=[\s|+])|\/\/+!?|#+(?=[\s|+])|>(?=[\s|]))/

/** Blanks the marks round a comment's lines, so that columns stay where they were. */
function uncommented(lines: string[]): string[] {
    return lines
        .map(line => (/^\s*\/\*/.test(line) ? line.replace(/\*\/\s*$/, "") : line))
        .map(line => line.replace(COMMENT_START, mark => mark.replace(/\S/g, " ")))
}

function namesIn(lines: string[], mark: string | RegExp): number {
    const pieces = lines.flatMap(line => line.split(mark))
    return pieces
        .map(piece => ({ key: keyOf(piece.replace(/["*`_]/g, "").trim()) }))
        .filter(piece => isCom(piece) || isSegment(piece) || /^SEG\d+$/.test(piece.key)).length
}

/** The one that most often stands beside a name of a COM, a SEG or a segment, unless spaces do. */
function delimiterOf(lines: string[]): string | undefined {
    const delimiter = best(DELIMITERS, mark => namesIn(lines, mark)) ?? ","
    const parted = lines.filter(line => line.includes(delimiter))
    return namesIn(parted, delimiter) * 2 >= namesIn(lines, /\s+/) ? delimiter : undefined
}

function delimitedCells(text: string, delimiter: string): Cell[] {
    try {
        // Spaces before an opening quote would make it part of the text.
        const tight = text
            .trimEnd()
            .replace(new RegExp(`(^|${delimiter}) +"`, "gm"), '$1"')
            .replace(new RegExp(`" +(?=${delimiter}|$)`, "gm"), '"')
        return cellsOf(parse(tight, { delimiter, relax_column_count: true, relax_quotes: true }))
    } catch (error) {
        if (!(error instanceof CsvError)) throw error
        const place = placeInSheet(Number(error.records), Number(error.index))
        throw new UserError(`${place}: its opening quote is never closed`)
    }
}

/** The ways to part a text into cells, the likeliest first. */
export function waysToPart(text: string): ((report: Report) => Cell[])[] {
    // A DOS file may end in Ctrl-Z.
    const lines = (text.endsWith("\x1a") ? text.slice(0, -1) : text).split(/\r\n|\n|\r/)
    const bare = uncommented(lines).map(line => line.replace(/[│┃║｜]/g, "|"))
    const delimiter = delimiterOf(bare)
    const bySpaces = (report: Report): Cell[] => spacedCells(bare, report)
    if (!delimiter) return [bySpaces]
    if (delimiter === "|") return [report => barredCells(bare, report)]
    const table = lines.filter(line => /COM/i.test(line) && line.includes(delimiter))
    const isComment = table.every(line => COMMENT_START.test(line))
    const byDelimiter = (): Cell[] =>
        delimitedCells((isComment ? uncommented(lines) : lines).join("\n"), delimiter)
    if (delimiter !== "\t") return [byDelimiter]
    // In source code, tabs line columns up and do not count them. Runs of them in a heading show it.
    const rows = bare.filter(line => line.includes("\t"))
    const isLinedUp = /\d\t\t+\w*\d/.test(rows[0] ?? "") && !rows.some(line => /\S \S/.test(line))
    return isLinedUp ? [bySpaces, byDelimiter] : [byDelimiter, bySpaces]
}
