// Delimited text to cells. Only those that hold something are kept, so any shape of file is cheap.
import { CsvError, parse } from "csv-parse/sync"
import { printable, UserError } from "../../support/user-error"

export interface Cell {
    row: number
    column: number
    /** Its name in a spreadsheet, such as C4. */
    place: string
    text: string
    /** The text without case, spaces or full-width forms. */
    key: string
}

const DELIMITERS = ["\t", ";", ","]
const INVISIBLE = /[\u200b\u2060\ufeff]/g
const LONGEST_QUOTED = 40

function columnName(column: number): string {
    const letter = String.fromCharCode(65 + (column % 26))
    return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter
}

export function describe({ place, text }: Cell): string {
    const short = text.length > LONGEST_QUOTED ? text.slice(0, LONGEST_QUOTED) + "…" : text
    return `cell ${place} ("${printable(short)}")`
}

export function complain(cell: Cell, problem: string): never {
    throw new UserError(`${describe(cell)}: ${problem}`)
}

/** The one that most often stands beside a name of a COM, a SEG or a digit's segment. */
function delimiterOf(text: string): string {
    const plain = text.normalize("NFKC").replace(/[ "]/g, "")
    const uses = DELIMITERS.map(
        mark =>
            plain.split(mark).filter(piece => /^((COM|SEG)\d+|\d+[A-G])$/i.test(piece.trim()))
                .length
    )
    return DELIMITERS[uses.lastIndexOf(Math.max(...uses))]
}

function recordsOf(text: string): string[][] {
    const delimiter = delimiterOf(text)
    try {
        // Spaces before an opening quote would make it part of the text.
        return parse(
            text
                .replace(new RegExp(`(^|${delimiter}) +"`, "gm"), '$1"')
                .replace(new RegExp(`" +(?=${delimiter}|$)`, "gm"), '"'),
            {
                delimiter,
                record_delimiter: ["\r\n", "\n", "\r"],
                relax_column_count: true,
                relax_quotes: true,
            }
        )
    } catch (error) {
        if (!(error instanceof CsvError)) throw error
        const place = columnName(Number(error.index)) + (Number(error.records) + 1)
        throw new UserError(`cell ${place}: its opening quote is never closed`)
    }
}

/** In reading order. */
export function cellsOf(text: string): Cell[] {
    const cells: Cell[] = []
    // A DOS file may end in Ctrl-Z.
    recordsOf(text.endsWith("\x1a") ? text.slice(0, -1) : text).forEach((record, row) =>
        record.forEach((raw, column) => {
            const text = raw.replace(INVISIBLE, "").replace(/\s+/g, " ").trim().normalize()
            const key = text.normalize("NFKC").replaceAll(" ", "").toUpperCase()
            if (text) cells.push({ row, column, place: columnName(column) + (row + 1), text, key })
        })
    )
    return cells
}
