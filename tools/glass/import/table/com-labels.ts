// COM labels and COM pins that only their place shows to be such.
import { Cell } from "../cells"
import { groupBy } from "../groups"
import { labelsIn } from "../labels"
import { COM_WORD, comNumber, isCom, isUnused } from "../words"

const MOST_COMS = 16
/** A corner such as SEG\COM, or a heading over the COMs' numbers, is seldom written more often. */
const MOST_COM_WORDS = 8

/** Whether the cells count by ones, up from 0 or 1 or down to it. */
function countsComs(run: Cell[]): boolean {
    const numbers = run.map(({ key }) => Number(key))
    if (numbers[0] > numbers[1]) numbers.reverse()
    return (
        run.length > 1 &&
        run.length <= MOST_COMS &&
        numbers[0] <= 1 &&
        numbers.every((number, i) => number === numbers[0] + i)
    )
}

/** The bare numbers that the word COM heads, as a merged cell does, if only one run can be them. */
function numberedComs(cells: Cell[]): Cell[] {
    const words = cells.filter(({ key }) => COM_WORD.test(key))
    if (words.length > MOST_COM_WORDS) return []
    // Empty rows, and the rule under a Markdown heading, do not count.
    const ranks = new Map([...new Set(cells.map(({ row }) => row))].map((row, i) => [row, i]))
    const rowOf = (cell: Cell): number => ranks.get(cell.row) ?? 0
    const numbers = new Map(
        cells
            .filter(({ key }) => /^\d+$/.test(key))
            .map(cell => [`${rowOf(cell)} ${cell.column}`, cell])
    )
    const runFrom = (row: number, column: number, isDown: boolean): Cell[] => {
        const run: Cell[] = []
        for (let cell; (cell = numbers.get(`${row} ${column}`)); isDown ? row++ : column++)
            run.push(cell)
        return run
    }
    const runs = words.flatMap(word =>
        [true, false].flatMap(isDown => [
            runFrom(rowOf(word) + 1, word.column, isDown),
            runFrom(rowOf(word), word.column + 1, isDown),
        ])
    )
    const fitting = runs.filter(countsComs)
    return fitting.length === 1 ? fitting[0] : []
}

/** Cells such as C1 or COM, one for each COM, that have a pin to themselves. */
function comPinsIn(cells: Cell[], along: "row" | "column"): Map<Cell, string> {
    const across = along === "row" ? "column" : "row"
    const labels = new Map(cells.filter(isCom).map(cell => [cell[along], cell.key]))
    const pins = groupBy(
        cells.filter(cell => labels.has(cell[along]) && !isUnused(cell)),
        cell => cell[across]
    )
    const found = [...pins.values()].flatMap(([cell, other]) => {
        const label = labels.get(cell[along]) ?? ""
        const isOwn = ["COM", `C${comNumber(label)}`, `BP${comNumber(label)}`].includes(cell.key)
        return isOwn && !other ? [[cell, label] as const] : []
    })
    return new Map(found.length > 1 && found.length === labels.size ? found : [])
}

/** The cells, with a key such as COM1 for each that is a COM's label or pin. */
export function withComLabels(found: Cell[]): Cell[] {
    const cells = found.map(labelsIn(found))
    const keys = cells.some(isCom)
        ? new Map([...comPinsIn(cells, "row"), ...comPinsIn(cells, "column")])
        : new Map(numberedComs(cells).map(cell => [cell, `COM${cell.key}`]))
    return cells.map(cell => ({ ...cell, key: keys.get(cell) ?? cell.key }))
}
