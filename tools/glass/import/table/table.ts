// Finds the table among the cells, whichever way round it stands.
import { Axis, Cell, complain, describe, NoTable } from "../cells"
import { best } from "../groups"
import { Report } from "../report"
import {
    COM_WORD,
    comNumber,
    isCom,
    isPin,
    isSegment,
    isUnused,
    MISSING,
    pinNumber,
} from "../words"
import { withComLabels } from "./com-labels"
import { Block, blocksOf, Kind, Line, linesOf } from "./lines"
import { offerToSkip } from "./select"
import { leaveOut, strayColumns, strayRows } from "./strays"

/** The heading of a row or column, and the number in it. */
export interface Heading {
    cell: Cell
    number: number
}

/** Where a COM and a pin cross. Its cell may be empty. */
export interface Entry {
    cell: Cell
    com: Heading
    pin: Heading
}

export interface Table {
    coms: Heading[]
    /** The glass's pins or the chip's SEG lines. COM pins are left out. */
    pins: Heading[]
    kind: Kind
    entries: Entry[]
    /** The chip's COM for each of the glass's, where the row of SEG lines names those too. */
    chipComs: Map<number, number>
    /** For a pin, its number in a second header that may be the chip's. */
    seconds: Map<Heading, Heading>
    secondKind?: Kind
    hasComPins: boolean
    /** The numbers of the COMs that have a pin as well as a label. */
    pinnedComs: Set<number>
    /** The key of a mark for unused cells that is the table's own, such as X. */
    filler?: string
}

/** No chip has as many lines, and the searches here must stay short. */
const MOST_HEADINGS = 1000
const LONGEST_NAME = 4000

function addOnce(headings: Heading[], heading: Heading, axis: Axis): void {
    const twin = headings.find(other => other.number === heading.number)
    if (twin)
        complain(
            heading.cell,
            `it repeats ${describe(twin.cell)}. ${offerToSkip(heading.cell, axis)}`
        )
    headings.push(heading)
}

function comOf({ label, cells }: Line): Heading {
    const cell = label ?? cells[0]
    return { cell, number: comNumber(cell.key) ?? 0 }
}

/** The columns of COM labels and COM pins, each with the COM of the glass that it holds. */
function comColumnsOf({ header, rows }: Block): Map<number, number | undefined> {
    const columns = new Map<number, number | undefined>()
    for (const cell of header.cells.filter(isCom)) columns.set(cell.column, undefined)
    for (const row of rows)
        for (const cell of row.cells.filter(isCom)) {
            const com = comOf(row)
            if (comNumber(cell.key) !== com.number)
                complain(cell, `it stands under ${com.cell.text}`)
            columns.set(cell.column, com.number)
        }
    return columns
}

/** The headings of a block's pins, by column. */
function pinsOf(block: Block, comColumns: Map<number, unknown>): Map<number, Heading> {
    const { header, rows } = block
    const label = comOf(rows[0]).cell.column
    const numbers = header.cells.filter(cell => isPin(cell) && !comColumns.has(cell.column))
    const before = numbers.filter(cell => cell.column < label)
    // One number before the labels, over no segment, belongs to a title.
    const isTitle = (cell: Cell): boolean =>
        numbers.length > 1 &&
        before.length === 1 &&
        cell === before[0] &&
        cell.key[0] !== "S" &&
        !rows.some(row => row.cells.some(other => other.column === cell.column && isSegment(other)))
    const cells = numbers.filter(cell => !isTitle(cell))
    const bare = cells.find(cell => cell.key[0] !== "S")
    // `SEG: 0` labels the numbers after it too.
    if (bare && cells.some(cell => /^S(?!EG:)/.test(cell.key)))
        complain(bare, `the table mixes pin numbers and SEG lines. ${offerToSkip(bare, "column")}`)
    return new Map(cells.map(cell => [cell.column, { cell, number: pinNumber(cell.key) ?? 0 }]))
}

/** What the table writes in unused cells, if the spare cells of its COM pins show that. */
function fillerOf({ rows }: Block, comColumns: Map<number, unknown>): string | undefined {
    const spare = rows
        .flatMap(row => row.cells)
        .filter(cell => comColumns.has(cell.column) && !isCom(cell) && !isUnused(cell))
    const isFiller = spare.length > 1 && spare.every(({ key }) => key === spare[0].key)
    if (spare.length && !isFiller) complain(spare[0], "its pin is a COM pin")
    return spare[0]?.key
}

function addBlock(table: Table, block: Block, report: Report): Map<number, Heading> {
    const { header, rows } = block
    const comColumns = comColumnsOf(block)
    const pins = pinsOf(block, comColumns)
    if ((header.kind === "seg") !== (table.kind === "seg") && pins.size)
        complain([...pins.values()][0].cell, "the table mixes pin numbers and SEG lines")
    const coms: Heading[] = []
    for (const row of rows) addOnce(coms, comOf(row), "row")
    for (const com of coms)
        if (!table.coms.some(known => known.number === com.number)) table.coms.push(com)
    for (const pin of pins.values()) addOnce(table.pins, pin, "column")
    for (const cell of header.kind === "seg" ? header.cells.filter(isCom) : []) {
        const own = comColumns.get(cell.column)
        if (own !== undefined) table.chipComs.set(own, comNumber(cell.key) ?? 0)
    }
    table.filler ??= fillerOf(block, comColumns)
    table.hasComPins ||= comColumns.size > 1
    for (const stray of strayColumns(block, [...pins.keys()], comColumns)) leaveOut(stray, report)
    rows.forEach((row, i) => {
        if (row.cells.filter(isCom).length > 1) table.pinnedComs.add(coms[i].number)
        const cells = new Map(row.cells.map(cell => [cell.column, cell]))
        for (const [column, pin] of pins) {
            const place = `${pin.cell.text}:${coms[i].cell.text}`
            const cell = cells.get(column) ?? {
                row: row.cells[0].row,
                column,
                place,
                text: "",
                key: "",
            }
            table.entries.push({ cell, com: coms[i], pin })
        }
    })
    return pins
}

/** The table's lines, turned if need be so that each COM has a row. */
function upright(cells: Cell[]): { lines: Line[]; blocks: Block[] } {
    const turned = cells.map(cell => ({
        ...cell,
        row: cell.column,
        column: cell.row,
        isTurned: true,
    }))
    const along = cells.find(cell => cell.headsAlong)?.headsAlong
    const ways = (along ? [along === "row" ? cells : turned] : [cells, turned])
        .map(linesOf)
        .map(lines => {
            const isHuge = lines.filter(line => line.isComRow || line.kind).length > MOST_HEADINGS
            return { lines, blocks: isHuge ? [] : blocksOf(lines) }
        })
    const crossings = ({ header, rows }: Block): number => {
        const pins = new Set(header.cells.filter(isPin).map(cell => cell.column))
        const names = rows
            .flatMap(row => row.cells)
            .filter(cell => pins.has(cell.column) && !isCom(cell))
        // The COM pins make rows either way round, but the wrong way their labels make one too.
        const mixed = rows.filter(
            row => new Set(row.cells.filter(isCom).map(({ key }) => key)).size > 1
        )
        return names.length + rows.length - mixed.length * 1.5
    }
    return (
        best(ways, way =>
            way.blocks.length
                ? way.blocks.reduce((sum, block) => sum + crossings(block), 0)
                : -Infinity
        ) ?? ways[0]
    )
}

function refuseUnlabelled(cells: Cell[]): never {
    const holder = cells.find(cell => /COM\W?\d/.test(cell.key))
    if (holder)
        complain(
            holder,
            "each label such as COM1 needs a cell of its own. Commas, semicolons, tabs, bars or spaces may part the cells.",
            NoTable
        )
    const advice = "write COM before the number of each common"
    const word = cells.find(cell => COM_WORD.test(cell.key))
    if (word) complain(word, `it is unclear which numbers are the COMs'; ${advice}`, NoTable)
    throw new NoTable(`no cell is a label such as COM1; ${advice}`)
}

export function findTable(found: Cell[], report: Report): Table {
    const gap = found.find(cell => cell.text === MISSING)
    if (gap) complain(gap, "delete it, and move its comma to where the row's empty cell is")
    const cells = withComLabels(found)
    const firstCom = cells.find(isCom) ?? refuseUnlabelled(cells)
    if (cells.filter(cell => isCom(cell) || isPin(cell)).length > 4 * MOST_HEADINGS)
        complain(firstCom, "the table has too many rows or columns")
    const { lines, blocks } = upright(cells)
    if (!blocks.length)
        complain(firstCom, "no pin numbers or SEG lines run across the COM labels", NoTable)
    const table: Table = {
        coms: [],
        pins: [],
        entries: [],
        kind: blocks[0].header.kind ?? "pin",
        chipComs: new Map(),
        seconds: new Map(),
        hasComPins: false,
        pinnedComs: new Set(),
    }
    const pins = blocks.map(block => addBlock(table, block, report))
    const pinColumns = new Set(pins.flatMap(some => [...some.keys()]))
    for (const stray of strayRows(lines, blocks, pinColumns)) leaveOut(stray, report)
    const second = lines.find(
        line =>
            ["address", "number", table.kind].includes(line.kind ?? "") &&
            blocks.every(block => block.header !== line)
    )
    table.secondKind = second?.kind
    for (const cell of second?.cells.filter(isPin) ?? []) {
        const pin = pins[0].get(cell.column)
        if (pin) table.seconds.set(pin, { cell, number: pinNumber(cell.key) ?? 0 })
    }
    for (const { cell } of table.entries) if (cell.key === table.filler) cell.key = "-"
    const long = table.entries.find(({ cell }) => cell.text.length > LONGEST_NAME)
    if (long) complain(long.cell, `a name has at most ${LONGEST_NAME} characters`)
    if (table.entries.every(({ cell }) => isUnused(cell)))
        complain(firstCom, "the table names no segment")
    table.entries.sort((a, b) => a.pin.number - b.pin.number || a.com.number - b.com.number)
    return table
}
