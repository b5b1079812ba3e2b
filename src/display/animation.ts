// What goes on in the background: scrolling and blinking.
import { Nap } from "../nap"
import { Canvas } from "./canvas"
import { Cell, Span } from "./cell"
import { placeText } from "./text-layout"

interface Scroll {
    readonly field: Span
    readonly text: string
    stopped: boolean
    readonly nap: Nap
}

/** A scroll rests this many steps at either end, so that the ends can be read. */
const STEPS_AT_REST = 3

/** Scrolls texts, a fiber for each. */
export class Scroller {
    private scrolls: Scroll[] = []

    constructor(
        private readonly canvas: Canvas,
        private readonly cells: Cell[],
        private readonly interval: number
    ) {}

    isScrolling(field: Span, text: string): boolean {
        return this.scrolls.some(scroll => scroll.field === field && scroll.text === text)
    }

    start(field: Span, text: string): void {
        const scroll = { field, text, stopped: false, nap: new Nap() }
        this.scrolls.push(scroll)
        this.run.start(scroll)
    }

    /** Stops every scroll that touches `span`. */
    stop(span: Span): void {
        if (!this.scrolls.length) return
        for (const scroll of this.scrolls) {
            scroll.stopped = scroll.field.first < span.end && span.first < scroll.field.end
            if (scroll.stopped) scroll.nap.end()
        }
        this.scrolls = this.scrolls.filter(scroll => !scroll.stopped)
    }

    /** Moves the text left until its end shows, then starts again. */
    private async run(scroll: Scroll): Promise<void> {
        const { field, text } = scroll
        let start = 0
        while (!scroll.stopped) {
            const placing = placeText(this.cells, field, text, start, 0)
            const atEnd = placing.next >= text.length
            await this.canvas.show(field.first, field.end)
            if (scroll.stopped) return
            await scroll.nap.take(this.interval * (atEnd || !start ? STEPS_AT_REST : 1))
            start = atEnd ? 0 : placing.second
        }
    }
}

/**
 * Blinks cells in step with each other. Its fiber lives only while something blinks.
 *
 * @devsWhenUsed
 */
export class Blinker {
    private readonly blinking: Buffer
    private visible = -1
    /** Counts stops, so that a fiber from before one ends when it wakes. */
    private run = 0
    private readonly nap = new Nap()

    constructor(
        private readonly canvas: Canvas,
        private readonly cells: Cell[],
        private readonly interval: number
    ) {
        this.blinking = Buffer.alloc(cells.length)
    }

    set(span: Span, on: boolean): void {
        const wasIdle = this.blinking.indexOf(1) < 0
        for (let i = span.first; i < span.end; i++) {
            this.blinking[i] = on ? 1 : 0
            this.cells[i].visible = on ? this.visible : -1
        }
        if (this.blinking.indexOf(1) < 0) {
            this.run++
            this.visible = -1
            this.nap.end()
        } else if (wasIdle) this.keepBlinking.start(this.run)
    }

    private async keepBlinking(run: number): Promise<void> {
        const { cells, blinking } = this
        while (run === this.run) {
            await this.nap.take(this.interval)
            if (run !== this.run) return
            this.visible = ~this.visible
            for (let i = 0; i < cells.length; i++) if (blinking[i]) cells[i].visible = this.visible
            await this.canvas.show(0, cells.length)
        }
    }
}
