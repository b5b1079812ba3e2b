// Rows and columns that are neither a COM nor a pin. Remarks and addresses are left out, but what
// may be a slip of the table's own is not passed over.
import { Axis, Cell, complain, describe } from "../cells"
import { groupBy } from "../groups"
import { labelAmongWords } from "../labels"
import { Report } from "../report"
import { ADDRESS, FIGURE, isMistyped, isSegment, isUnused, REMARKS } from "../words"
import { Block, Line } from "./lines"
import { offerToSkip } from "./select"

interface Stray {
    axis: Axis
    heading?: Cell
    /** Its cells that stand in a COM's row or a pin's column. */
    cells: Cell[]
    /** `before` is the far side of the headings, where titles stand. */
    where: "before" | "among" | "after"
    /** What its heading would have to be. */
    expected: string
    /** What it lacks if it has no heading. */
    lacking: string
}

export function strayColumns(
    { header, rows }: Block,
    pins: number[],
    coms: Map<number, unknown>
): Stray[] {
    const [first, last] = [pins[0], pins[pins.length - 1]]
    const label = rows[0].label?.column ?? 0
    const isStray = (cell: Cell): boolean =>
        !isUnused(cell) && !coms.has(cell.column) && !pins.includes(cell.column)
    const expected = "a pin number or a line such as SEG0"
    // An unused pin that is mistyped would move every later one.
    for (const cell of header.cells.filter(isStray))
        if (
            (isMistyped(cell) || /^\W*\d/.test(cell.key)) &&
            cell.column > first &&
            cell.column < last
        )
            complain(cell, `expected ${expected}. ${offerToSkip(cell, "column")}`)
    const cells = rows.flatMap(row => row.cells.filter(isStray))
    return [...groupBy(cells, cell => cell.column)].map(([column, cells]) => ({
        axis: "column",
        heading: header.cells.find(cell => cell.column === column && !isUnused(cell)),
        cells,
        where:
            column > first && column < last
                ? "among"
                : column < label && label < first
                  ? "before"
                  : "after",
        expected,
        lacking: header.kind === "seg" ? "no SEG line heads it" : "no pin number heads it",
    }))
}

export function strayRows(lines: Line[], blocks: Block[], pinColumns: Set<number>): Stray[] {
    const top = lines.findIndex(line => line.isComRow)
    const leads = lines.indexOf(blocks[0].header) < top
    const comRows = lines.map(line => line.isComRow)
    return lines.flatMap((line, i) => {
        const cells = line.cells.filter(cell => pinColumns.has(cell.column) && !isUnused(cell))
        if (line.isComRow || line.kind || !cells.length) return []
        const isTitle =
            i < lines.indexOf(blocks[0].header) ||
            blocks.some(({ header }) => header === lines[i + 1])
        return {
            axis: "row",
            heading: line.label,
            cells,
            where:
                leads && isTitle && !cells.slice(1).some(isSegment)
                    ? "before"
                    : comRows[i - 1] && comRows[i + 1]
                      ? "among"
                      : "after",
            expected: "a label such as COM1",
            lacking: "no label such as COM1 heads it",
        }
    })
}

export function leaveOut(
    { axis, heading, cells, where, expected, lacking }: Stray,
    report: Report
): void {
    const isFigure = ({ key }: Cell): boolean => FIGURE.test(key) || ADDRESS.test(key)
    const isKnown =
        (heading && (REMARKS.test(heading.key) || ADDRESS.test(heading.key))) ||
        cells.some(({ key }) => REMARKS.test(key)) ||
        cells.every(isFigure)
    if (!isKnown) {
        const offer = offerToSkip(cells[0], axis)
        const segment = cells.find(isSegment)
        if (heading && (isMistyped(heading) || (segment && where !== "before")))
            complain(heading, `expected ${expected}. ${offer}`)
        if (where === "before") return
        if (
            heading &&
            (where === "among" || labelAmongWords(heading) || /^\W*\d/.test(heading.key))
        )
            return void report.warnings.push(
                `The row or column of ${describe(heading)} is left out, because that is not ${expected}. ${offer}`
            )
        // One word past the end is what a delimiter too many leaves.
        const isPushedOut = cells.length === 1 && !/[\s\p{sc=Han}]/u.test(cells[0].text)
        if (!heading && (segment || isPushedOut || where === "among"))
            complain(segment ?? cells[0], `${lacking}. ${offer}`)
        if (!heading)
            return void report.warnings.push(
                `The row or column of ${describe(cells[0])} is left out, because ${lacking}. ${offer}`
            )
    }
    report.notes.push(`The row or column of ${describe(heading ?? cells[0])} is left out.`)
}
