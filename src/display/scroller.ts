import { bus, CALL_COST, withTurn } from "../bus/turns"
import { Nap } from "../nap"
import { Canvas } from "./canvas"
import { Cells } from "./cells"
import { placeText } from "./text-layout"

interface Scroll {
    readonly first: number
    readonly end: number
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
        private readonly cells: Cells,
        private readonly interval: number
    ) {}

    start(first: number, end: number, text: string): void {
        const scroll = { first, end, stopped: false, nap: new Nap() }
        this.scrolls.push(scroll)
        this.run.start(scroll, text)
    }

    /** Stops every scroll that touches the digits from `first` up to `end`. */
    stop(first: number, end: number): void {
        if (!this.scrolls.length) return
        for (const scroll of this.scrolls) {
            scroll.stopped = scroll.first < end && first < scroll.end
            if (scroll.stopped) scroll.nap.end()
        }
        this.scrolls = this.scrolls.filter(scroll => !scroll.stopped)
    }

    /** Moves the text left until its end shows, then starts again. */
    private async run(scroll: Scroll, text: string): Promise<void> {
        const { first, end } = scroll
        let start = 0
        while (!scroll.stopped) {
            const placing = placeText(this.cells, first, end, text, start, 0)
            const atEnd = placing.next >= text.length
            await this.canvas.show(first, end)
            if (scroll.stopped) return
            await scroll.nap.take(this.interval * (atEnd || !start ? STEPS_AT_REST : 1))
            if (bus.crowded) await withTurn(CALL_COST)
            start = atEnd ? 0 : Math.max(placing.second, start + 1)
        }
    }
}
