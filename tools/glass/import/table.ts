// Finds the table among the cells, whichever way round it stands.
import { UserError } from "../../support/user-error"
import { Cell, complain, describe } from "./cells"

/** The heading of a row or column, and the number in it. */
export interface Heading {
    cell: Cell
    number: number
}

export interface Table {
    coms: Heading[]
    /** The glass's pins or the chip's SEG lines. COM pins are left out. */
    pins: Heading[]
    namesSegs: boolean
    entries: { cell: Cell; com: Heading; pin: Heading }[]
}

const COM = /^COM[-_.#]?(\d+)$/
const PIN = /^(?:PIN|P|SEG|S)?[-_.#]?(\d+)(?:[.,]0+)?$/
const REMARKS = /^((REMARK|NOTE|COMMENT)S?|备注)$/
const UNUSED = /^([-–—−]+|[/\\]|N[/.]?C\.?)$/

function headingOf(cell: Cell | undefined, form: RegExp): Heading | undefined {
    const match = cell && form.exec(cell.key)
    return match ? { cell, number: Number(match[1]) } : undefined
}

/** One row, as the COM labels see it: its label and the cells after that. */
interface Line {
    label?: Cell
    cells: Cell[]
}

function linesOf(cells: Cell[]): Line[] {
    const labelColumn = cells.reduce(
        (least, cell) => (COM.test(cell.key) ? Math.min(least, cell.column) : least),
        Infinity
    )
    const lines = new Map<number, Line>()
    for (const cell of [...cells].sort((a, b) => a.row - b.row || a.column - b.column)) {
        const line = lines.get(cell.row) ?? { cells: [] }
        lines.set(cell.row, line)
        if (cell.column === labelColumn) line.label = cell
        else if (cell.column > labelColumn) line.cells.push(cell)
    }
    return [...lines.values()].filter(line => line.label || line.cells.length)
}

function isHeader({ label, cells }: Line): boolean {
    return (
        !headingOf(label, COM) &&
        cells.filter(cell => PIN.test(cell.key)).length * 2 >
            cells.filter(cell => !COM.test(cell.key)).length
    )
}

function namesSegs({ label, cells }: Line): boolean {
    return (
        cells.some(cell => cell.key.startsWith("S")) ||
        (/SEG/.test(label?.key ?? "") && !/PIN/.test(label?.key ?? ""))
    )
}

/** The lines from the header on, or none if no header stands above the first COM label. */
function fromHeader(lines: Line[]): Line[] {
    let top = lines.findIndex(line => headingOf(line.label, COM))
    while (top >= 0 && !isHeader(lines[top])) top--
    while (top > 0 && isHeader(lines[top - 1])) top--
    return top < 0 ? [] : lines.slice(top)
}

/** The table turned so that its COM labels run down the left. */
function upright(cells: Cell[]): Line[] {
    const turned = cells.map(cell => ({ ...cell, row: cell.column, column: cell.row }))
    const mirrored = (some: Cell[]): Cell[] => some.map(cell => ({ ...cell, column: -cell.column }))
    const ways = [cells, turned, mirrored(cells), mirrored(turned)].map(way =>
        fromHeader(linesOf(way))
    )
    const comsIn = (lines: Line[]): number =>
        new Set(lines.flatMap(line => headingOf(line.label, COM)?.number ?? [])).size
    return ways.reduce((best, way) => (comsIn(way) > comsIn(best) ? way : best))
}

/** A header and the COM rows under it. A wide table is often printed as several. */
interface Block {
    header: Line
    rows: { com: Heading; cells: Cell[] }[]
}

function blocksOf(lines: Line[]): Block[] {
    const blocks: Block[] = []
    for (const line of lines) {
        const block = blocks.at(-1)
        const com = headingOf(line.label, COM)
        if (com) block?.rows.push({ com, cells: line.cells })
        else if (isHeader(line)) {
            if (!block || block.rows.length) blocks.push({ header: line, rows: [] })
            // Of a row of pins and a row of SEGs, the SEGs say more.
            else if (namesSegs(line)) block.header = line
        } else if (line.cells.some(cell => !UNUSED.test(cell.key)))
            complain(
                line.label ?? line.cells[0],
                "expected a label such as COM1 for this row or column"
            )
    }
    return blocks
}

function addOnce(headings: Heading[], heading: Heading): void {
    const twin = headings.find(other => other.number === heading.number)
    if (twin) complain(heading.cell, `it repeats ${describe(twin.cell)}`)
    // No chip has as many lines, and the search above must stay short.
    if (headings.push(heading) > 1000)
        complain(heading.cell, "the table has too many rows or columns")
}

function addBlock(table: Table, { header, rows }: Block): void {
    if (namesSegs(header) !== table.namesSegs)
        complain(header.cells[0], "the table mixes pin numbers and SEG lines")
    const comPins = new Set<number>()
    const coms: Heading[] = []
    for (const { com, cells } of rows) {
        addOnce(coms, com)
        if (!table.coms.some(known => known.number === com.number)) addOnce(table.coms, com)
        for (const cell of cells) {
            const own = headingOf(cell, COM)
            if (own && own.number !== com.number) complain(cell, `it stands under ${com.cell.text}`)
            if (own) comPins.add(cell.column)
        }
    }
    const pins = new Map<number, Heading>()
    const remarks = new Set<number>()
    for (const cell of header.cells) {
        if (COM.test(cell.key)) comPins.add(cell.column)
        if (REMARKS.test(cell.key)) remarks.add(cell.column)
        if (comPins.has(cell.column) || remarks.has(cell.column) || UNUSED.test(cell.key)) continue
        const pin =
            headingOf(cell, PIN) ?? complain(cell, "expected a pin number or a line such as SEG0")
        if (
            table.namesSegs &&
            !cell.key.startsWith("S") &&
            header.cells.some(other => other.key.startsWith("S"))
        )
            complain(cell, "the table mixes pin numbers and SEG lines")
        addOnce(table.pins, pin)
        pins.set(cell.column, pin)
    }
    for (const { com, cells } of rows)
        for (const cell of cells) {
            if (UNUSED.test(cell.key) || COM.test(cell.key) || remarks.has(cell.column)) continue
            if (comPins.has(cell.column)) complain(cell, "its pin is a COM pin")
            const pin = pins.get(cell.column) ?? complain(cell, "no pin or SEG heads it")
            table.entries.push({ cell, com, pin })
        }
}

export function findTable(cells: Cell[]): Table {
    const firstCom = cells.find(cell => COM.test(cell.key))
    if (!firstCom)
        throw new UserError(
            "no cell is a label such as COM1; part the cells with commas, semicolons or tabs"
        )
    const blocks = blocksOf(upright(cells))
    if (!blocks.length) complain(firstCom, "no pin numbers or SEG lines come before this first COM")
    const table: Table = { coms: [], pins: [], entries: [], namesSegs: namesSegs(blocks[0].header) }
    for (const block of blocks) addBlock(table, block)
    if (!table.entries.length) complain(firstCom, "the table names no segment")
    return table
}
