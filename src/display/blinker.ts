import { Nap } from "../nap"
import { Canvas } from "./canvas"
import { Cells, startOf } from "./cells"
import {
    DigitHead,
    FIRST_MARK,
    HEAD,
    Header,
    ICONS_PER_CELL,
    INDEX_STEP,
    LINK,
    Trait,
} from "./compact"

const COLON = Trait.Colon << FIRST_MARK
/** Kept apart from the parts, so that a digit and its colon start and stop on their own. */
const WHOLE_CELL = 1 << 30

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

    setDigits(first: number, end: number, onlyColons: boolean, on: boolean): void {
        this.set(first, end, onlyColons ? COLON : WHOLE_CELL, on)
    }

    /** An icon may be a second name for parts of a digit, which must then blink with it. */
    setIcon(icon: number, on: boolean): void {
        const { bytes, traits } = this.cells
        const cell = traits.length + Math.idiv(icon, ICONS_PER_CELL)
        const part = icon % ICONS_PER_CELL
        if (!(this.blinking[cell * 4] & (1 << part)) === !on) return
        this.set(cell, cell + 1, 1 << part, on)
        const end = startOf(bytes, cell + 1)
        for (let link = startOf(bytes, cell) + HEAD; link < end; link += LINK)
            if (bytes[link] === part) this.setDigitsOn(bytes.getAt(link + 1, "u16"), on)
    }

    /** A cell's mask, less what blinks. */
    visibleMask(cell: number): number {
        const hidden = this.blinking.getAt(cell * 4, "i32")
        return hidden & WHOLE_CELL ? 0 : this.cells.masks[cell] & ~hidden
    }

    /** `wire` is the SEG and COM of a link, read as one word. */
    private setDigitsOn(wire: number, on: boolean): void {
        const { bytes, traits } = this.cells
        for (let digit = 0; digit < traits.length; digit++) {
            const start = bytes.getAt(Header.Index + digit * INDEX_STEP, "u16")
            let end = bytes.getAt(Header.Index + (digit + 1) * INDEX_STEP, "u16")
            // Segments that have their wires alone come last, and need no look.
            if (traits[digit] & Trait.Alone) end -= bytes[start + DigitHead.Size] * LINK
            for (let link = start + HEAD + bytes[start]; link < end; link += LINK) {
                if (bytes.getAt(link + 1, "u16") !== wire) continue
                const part = 1 << bytes[link]
                // Half a colon would look like a point.
                this.set(digit, digit + 1, part & COLON ? COLON : part, on)
            }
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
