// A Markdown table, or one drawn with bars, to cells.
import { Cell, cellsOf, placeInText } from "../cells"
import { groupBy } from "../groups"
import { Report } from "../report"
import { isCom, isSegment } from "../words"

/** A line that is only drawn, in Markdown or with box characters. */
const RULE = /^[\s|+:=_*\u2500-\u257f-]*$/

function withoutMarkdown(cell: string): string {
    return cell
        .replace(/<br ?\/?>|&nbsp;/gi, " ")
        .replace(/<\/?(b|i|strong|em|code)>/gi, "")
        .trim()
        .replace(/^(\*\*|\*|`)(.+)\1$/, "$2")
        .replace(/\\([\\|_*`#-])/g, "$1")
}

/** The rows of one table, from its lines. */
function rowsOf(lines: string[]): string[][] {
    const widthOf = (line: string): number => line.split("|").length
    // `\|` is a bar in a name, unless the backslash is a whole cell, which the count of bars tells.
    const rows = lines.map(line =>
        line.split(widthOf(line) > widthOf(lines[0]) ? /(?<!\\)\|/ : "|")
    )
    // A bar at the start of a line is a border, unless a line without one has as many cells.
    const open = rows.find(cells => cells[0].trim())?.length ?? 0
    return rows.map(cells =>
        cells.slice(cells[0].trim() || cells.length <= open ? 0 : 1).map(withoutMarkdown)
    )
}

/** Whether each COM heads several names, as it does not in a list of the board's connections. */
function isGrid(cells: Cell[]): boolean {
    const coms = cells.filter(isCom)
    const names = cells.filter(cell => !isCom(cell) && !/^(SEG|GPIO|P[A-Z]?)?\d+$/.test(cell.key))
    return coms.length > 0 && names.length > coms.length + 2
}

/** The text round the table is dropped, and so are tables of other things. */
export function barredCells(lines: string[], report: Report): Cell[] {
    let breaks = 0
    const numbered = lines.map((line, row) => ({
        line: line.replace(/\*\/\s*$/, ""),
        row,
        table: line.includes("|") || (line.trim() && RULE.test(line)) ? breaks : ++breaks,
    }))
    const filled = numbered.filter(({ line }) => line.includes("|") && !RULE.test(line))
    const tables = [...groupBy(filled, ({ table }) => table).values()].map(table =>
        cellsOf(rowsOf(table.map(({ line }) => line))).map(cell => {
            const { row } = table[cell.row]
            return { ...cell, row, place: placeInText(row) }
        })
    )
    // Empty lines between rows make each row a table, and then all are kept.
    const hasOthers =
        tables.some(cells => cells.some(isSegment) && cells.some(isCom)) &&
        tables.some(cells => cells[0]?.row !== cells.at(-1)?.row)
    const others = tables.filter(cells => hasOthers && !cells.some(isSegment) && !isGrid(cells))
    for (const [first] of others)
        if (first)
            report.notes.push(`The table at ${first.place} names no segment, and is left out.`)
    return tables.filter(cells => !others.includes(cells)).flat()
}
