// Text to cells, by whatever parts them.
import { CsvError, parse } from "csv-parse/sync"
import { UserError } from "../../../support/user-error"
import { Cell, cellsOf, keyOf, placeInSheet } from "../cells"
import { best } from "../groups"
import { Report } from "../report"
import { isCom, isSegment } from "../words"
import { gridOf } from "./as-csv"
import { barredCells } from "./barred"
import { spacedCells, spacedRows } from "./spaced"

export type Way = (report: Report) => Cell[]

export interface Ways {
    /** The likeliest first. */
    likely: Way[]
    /** For when those find no table. */
    others: Way[]
    /** The text's rows, as well as they can be told without finding a table. */
    rows: () => string[][]
}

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

/** The one that most often stands beside a name of a COM, a SEG or a segment, and whether spaces do more. */
function delimiterOf(lines: string[]): { delimiter: string; isSpaced: boolean } {
    const delimiter = best(DELIMITERS, mark => namesIn(lines, mark)) ?? ","
    const parted = lines.filter(line => line.includes(delimiter))
    return { delimiter, isSpaced: namesIn(parted, delimiter) * 2 < namesIn(lines, /\s+/) }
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

/** The ways to part a text into cells. */
export function waysToPart(text: string, isSkipped: (row: number) => boolean): Ways {
    // A DOS file may end in Ctrl-Z.
    const lines = (text.endsWith("\x1a") ? text.slice(0, -1) : text).split(/\r\n|\n|\r/)
    // A skipped line becomes a rule, since an empty one would end a table.
    const bare = uncommented(lines).map((line, row) =>
        isSkipped(row) ? "-" : line.replace(/[│┃║｜]/g, "|").replaceAll("\u00a0", " ")
    )
    const { delimiter, isSpaced } = delimiterOf(bare)
    const bySpaces: Way = report => spacedCells(bare, false, report)
    const byPhrases: Way = report => spacedCells(bare, true, report)
    const table = lines.filter(line => /COM/i.test(line) && line.includes(delimiter))
    const isComment = table.every(line => COMMENT_START.test(line))
    const byDelimiter: Way = report =>
        delimiter === "|"
            ? barredCells(bare, report)
            : delimitedCells((isComment ? uncommented(lines) : lines).join("\n"), delimiter)
    if (isSpaced) {
        const others = text.includes(delimiter) ? [byPhrases, byDelimiter] : [byPhrases]
        return { likely: [bySpaces], others, rows: () => spacedRows(bare) }
    }
    const rows = (): string[][] => gridOf(byDelimiter({ notes: [], warnings: [] }))
    if (delimiter === "|") return { likely: [byDelimiter], others: [bySpaces, byPhrases], rows }
    if (delimiter !== "\t") return { likely: [byDelimiter], others: [], rows }
    // In source code, tabs line columns up and do not count them. Runs of them in a heading show it.
    const tabbed = bare.filter(line => line.includes("\t"))
    const isLinedUp =
        /\d\t\t+\w*\d/.test(tabbed[0] ?? "") && !tabbed.some(line => /\S \S/.test(line))
    const likely = isLinedUp ? [bySpaces, byDelimiter] : [byDelimiter, bySpaces]
    return { likely, others: [byPhrases], rows }
}
