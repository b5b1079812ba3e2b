import { Nap } from "../nap"
import { Canvas } from "./canvas"
import { Cells, startOf } from "./cells"
import { FIRST_MARK, HEAD, LINK, SEGMENTS, Trait } from "./compact"

const COLON = Trait.Colon << FIRST_MARK
/** Kept apart from the parts, so that a digit and its colon start and stop on their own. */
const WHOLE_CELL = 1 << 30
const ALL_SEGMENTS = 1 << 29

/**
 * Blinks parts in step with each other. Its fiber lives only while something blinks.
 *
 * @devsWhenUsed
 */
export class Blinker {
    /** For each cell, the parts that blink, in four bytes. An array would take eight. */
    private readonly blinking: Buffer
    /** For each cell, 1 if any of its parts blinks. */
    private readonly active: Buffer
    /** Counts stops, so that a fiber from before one ends when it wakes. */
    private run = 0
    private readonly nap = new Nap()

    constructor(
        private readonly canvas: Canvas,
        private readonly cells: Cells,
        private readonly interval: number
    ) {
        this.blinking = Buffer.alloc(cells.masks.length * 4)
        this.active = Buffer.alloc(cells.masks.length)
    }

    /** Starts or stops some parts of the cells from `first` up to `end`. The caller shows them. */
    set(first: number, end: number, parts: number, on: boolean): void {
        const { blinking, active, canvas } = this
        const wasIdle = active.indexOf(1) < 0
        for (let cell = first; cell < end; cell++) {
            const was = blinking.getAt(cell * 4, "i32")
            const now = on ? was | parts : was & ~parts
            blinking.setAt(cell * 4, "i32", now)
            active[cell] = now ? 1 : 0
            if (now !== was) canvas.due[cell] = 1
        }
        if (active.indexOf(1) < 0) {
            this.run++
            canvas.blinker = undefined
            this.nap.end()
        } else if (wasIdle) this.keepBlinking.start(this.run)
    }

    setDigits(
        first: number,
        end: number,
        only: { colon?: boolean; segments?: boolean },
        on: boolean
    ): void {
        const parts = only.segments ? ALL_SEGMENTS : WHOLE_CELL
        if (only.colon) this.set(first, end, COLON, on)
        if (only.colon && !only.segments) return
        if (on) this.set(first, end, parts, true)
        // A digit blinks in one way at a time.
        this.set(first, end, (WHOLE_CELL | ALL_SEGMENTS) ^ (on ? parts : 0), false)
    }

    /** An icon may be a second name for parts of a digit, which must then blink with it. */
    setIcon(place: number, on: boolean): void {
        const { bytes } = this.cells
        const cell = place >> 8
        const bit = place & 0xff
        if (!(this.blinking[cell * 4] & bit) === !on) return
        this.set(cell, cell + 1, bit, on)
        const end = startOf(bytes, cell + 1)
        for (let link = startOf(bytes, cell) + HEAD; link < end; link += LINK)
            if (1 << bytes[link] === bit) this.setPartsOn(bytes[link + 1], bytes[link + 2], on)
    }

    /** A cell's mask, less what blinks. */
    visibleMask(cell: number, mask: number): number {
        const hidden = this.blinking.getAt(cell * 4, "i32")
        return hidden & WHOLE_CELL
            ? 0
            : mask & ~(hidden & ALL_SEGMENTS ? hidden | SEGMENTS : hidden)
    }

    /** Finds a wire's links with the VM's native search, as a large glass has well over a thousand. */
    private setPartsOn(seg: number, com: number, on: boolean): void {
        const { bytes, traits } = this.cells
        const end = startOf(bytes, traits.length)
        let digit = 0
        for (let at = startOf(bytes, 0); (at = bytes.indexOf(seg, at + 1, end)) >= 0;) {
            if (bytes[at + 1] !== com) continue
            while (startOf(bytes, digit + 1) <= at) digit++
            const start = startOf(bytes, digit)
            const offset = at - 1 - (start + HEAD + bytes[start])
            if (offset < 0 || offset % LINK) continue
            const part = 1 << bytes[at - 1]
            // Half a colon would look like a point.
            this.set(digit, digit + 1, part & COLON ? COLON : part, on)
        }
    }

    private async keepBlinking(run: number): Promise<void> {
        const { canvas, active } = this
        while (run === this.run) {
            await this.nap.take(this.interval)
            if (run !== this.run) return
            canvas.blinker = canvas.blinker ? undefined : this
            for (let cell = -1; (cell = active.indexOf(1, cell + 1)) >= 0;) canvas.due[cell] = 1
            await canvas.show(0, 0)
        }
    }
}
