// Gives each entry of a table its SEG and COM on the chip.
import { modelOf } from "../../../src/sim/models"
import { Wire } from "../model"
import { Cell, complain } from "./cells"
import { Heading, Table } from "./table"

export interface WiringOptions {
    /** The function's name, such as `cs1621`. */
    chip: string
    firstSeg?: number
    reverse?: boolean
}

export interface WiredCell {
    cell: Cell
    wire: Wire
}

export interface Wiring {
    cells: WiredCell[]
    commons: number
    /** Which pin goes to which line, in words. */
    summary: string
}

function inOrder(headings: Heading[]): Heading[] {
    return [...headings].sort((a, b) => a.number - b.number)
}

/** Such as "1 to 4, 9 to 12". */
function rangesOf(pins: Heading[]): string {
    const runs: number[][] = []
    for (const { number } of pins) {
        const run = runs.at(-1)
        if (run && Math.abs(run[run.length - 1] - number) === 1) run[1] = number
        else runs.push([number])
    }
    return runs.map(run => run.join(" to ")).join(", ")
}

export function wire(table: Table, { chip, firstSeg, reverse }: WiringOptions): Wiring {
    const name = chip.toUpperCase()
    const model = modelOf(name)
    const coms = inOrder(table.coms)
    const base = Math.min(coms[0].number, 1)
    coms.forEach(({ cell, number }, com) => {
        if (number !== base + com) complain(cell, `COM${base + com} is missing before it`)
        if (com >= model.coms) complain(cell, `the ${name} has only ${model.coms} COM lines`)
    })

    const pins = inOrder(table.pins)
    if (reverse) pins.reverse()
    const asNamed = table.namesSegs && firstSeg === undefined && !reverse
    const segs = new Map(
        pins.map((pin, index) => [pin, asNamed ? pin.number : (firstSeg ?? 0) + index])
    )
    const cells = table.entries.map(({ cell, com, pin }): WiredCell => {
        const seg = segs.get(pin) ?? 0
        if (seg >= model.segs)
            complain(cell, `it is on SEG${seg}, but the ${name} ends at SEG${model.segs - 1}`)
        return { cell, wire: [seg, com.number - base] }
    })

    const lines = [`COM${base} of the table is the chip's COM0.`]
    if (!asNamed) lines.push(`Pins ${rangesOf(pins)} are SEG${firstSeg ?? 0} upward.`)
    return { cells, commons: coms.length, summary: lines.join(" ") }
}
