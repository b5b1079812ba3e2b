import * as ds from "@devicescript/core"
import { CALL_COST, pace } from "../bus/turns"
import { NOWHERE, ShadowRam } from "../chip/shadow-ram"
import { Cell, FIRST_MARK } from "./cell"

/** In `shown`: RAM may have lost the bits that are painted singly, so paint them all again. */
const STALE = 1 << 28
/** Laying out and painting one cell, in the clocks that `pace` counts. */
const CELL_COST = 8

/**
 * Paints cells into the shadow RAM and sends the result.
 *
 * @devsWhenUsed
 */
export class Canvas {
    /** The fiber whose batch is open. Meanwhile cells change, but nothing is painted. */
    private batcher = 0
    private batches: { asked: number; done: number }
    /** How far past its first address any cell's direct bits lie. */
    private readonly depth: number
    private wiping = false
    /** For each RAM bit that is painted singly, how many cells light it: marks and icons can share. */
    private readonly holders: Buffer

    constructor(
        private readonly cells: Cell[],
        private readonly ram: ShadowRam
    ) {
        this.holders = Buffer.alloc(ram.wanted.length * 4)
        let depth = 0
        for (const cell of cells) while ((cell.direct >> 8) >> (depth * 8)) depth++
        this.depth = depth
    }

    /** Makes the next painting start from an empty RAM. */
    wipe(): void {
        this.wiping = this.ram.edited = true
    }

    async batch(changes: () => ds.AsyncVoid): Promise<void> {
        const fiber = ds.Fiber.self().id
        if (this.batcher === fiber) return await changes()
        // Overlapping batches would leave no moment to paint.
        const batches = (this.batches = this.batches ?? { asked: 0, done: 0 })
        const ticket = batches.asked++
        while (ticket !== batches.done) await ds.sleep(1)
        this.batcher = fiber
        try {
            await changes()
        } finally {
            this.batcher = 0
            batches.done++
            await this.show(0, this.cells.length)
        }
    }

    /** Shows the cells from `first` up to `end`. Each step in this loop costs 3 µs a digit. */
    async show(first: number, end: number): Promise<void> {
        const cost = CALL_COST + (end - first) * CELL_COST
        if (this.batcher) return await pace(cost)
        const cells = this.cells
        const ram = this.ram
        if (ram.edited) this.forget()
        const wanted = ram.wanted
        let lowest = NOWHERE
        let highest = -4
        for (; first < end; first++) {
            const cell = cells[first]
            const mask = cell.mask & cell.visible
            const changed = mask ^ cell.shown
            if (changed) {
                const address = cell.address
                const flips = changed & cell.direct
                wanted.setAt(address, "i32", wanted.getAt(address, "i32") ^ flips)
                if (address < lowest) lowest = address
                if (address > highest) highest = address
                if (changed !== flips) this.paintSingly(cell, mask)
                cell.shown = mask
            }
        }
        await ram.flush(lowest, highest + this.depth, cost)
    }

    private paintSingly(cell: Cell, mask: number): void {
        const { ram, holders } = this
        const { shown, pixels } = cell
        const changed = shown & STALE ? -1 : mask ^ shown
        for (let bit = FIRST_MARK; bit < pixels.length; bit++) {
            const pixel = pixels[bit]
            if (!((changed >> bit) & 1) || pixel === undefined) continue
            holders[pixel] += ((mask >> bit) & 1) - ((shown >> bit) & 1)
            ram.setBit(pixel, holders[pixel])
        }
    }

    /** Takes up what is in RAM now, after a wipe or a change from outside. */
    private forget(): void {
        const { ram, holders } = this
        if (this.wiping) {
            ram.wanted.fillAt(0, ram.wanted.length, 0)
            ram.touch(0)
            ram.touch(ram.wanted.length - 1)
            holders.fillAt(0, holders.length, 0)
        }
        for (const cell of this.cells) {
            const held = this.wiping ? 0 : (cell.shown & ~cell.direct) | STALE
            cell.shown = held | (ram.wanted.getAt(cell.address, "i32") & cell.direct)
        }
        ram.edited = this.wiping = false
    }
}
