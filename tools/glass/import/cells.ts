// What every form of table becomes. Only cells that hold something are kept, so any shape is cheap.
import { printable, UserError } from "../../support/user-error"

export type Axis = "row" | "column"

export interface Cell {
    row: number
    column: number
    /** Where the user finds it, such as "cell C4" or "line 4". */
    place: string
    text: string
    /** The text without case, spaces or full-width forms. */
    key: string
    /** Whether its row and column have been swapped. */
    isTurned?: boolean
    /** Which way its line runs, if the user has said that this holds the SEGs. */
    headsAlong?: Axis
}

/** No table was found, as against one that has a fault. */
export class NoTable extends UserError {}

const INVISIBLE = /[\u200b\u2060\ufeff]/g
const LONGEST_QUOTED = 40

export function columnName(column: number): string {
    const letter = String.fromCharCode(65 + (column % 26))
    return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter
}

export function placeInSheet(row: number, column: number): string {
    return `cell ${columnName(column)}${row + 1}`
}

export function placeInText(row: number): string {
    return `line ${row + 1}`
}

export function tidied(raw: string): string {
    return raw.replace(INVISIBLE, "").replace(/\s+/g, " ").trim().normalize()
}

export function keyOf(text: string): string {
    // Two numbers must not become one.
    return text
        .normalize("NFKC")
        .replace(/(?<!\d) | (?!\d)/g, "")
        .toUpperCase()
}

/** In reading order. */
export function cellsOf(rows: string[][], placeOf = placeInSheet): Cell[] {
    const cells: Cell[] = []
    rows.forEach((record, row) =>
        record.forEach((raw, column) => {
            const text = raw && tidied(raw)
            if (text)
                cells.push({ row, column, place: placeOf(row, column), text, key: keyOf(text) })
        })
    )
    return cells
}

export function describe({ place, text }: Pick<Cell, "place" | "text">): string {
    const short = text.length > LONGEST_QUOTED ? text.slice(0, LONGEST_QUOTED) + "…" : text
    return `${printable(place)} ("${printable(short)}")`
}

export function complain(
    cell: Pick<Cell, "place" | "text">,
    problem: string,
    Kind = UserError
): never {
    throw new Kind(`${describe(cell)}: ${printable(problem)}`)
}
