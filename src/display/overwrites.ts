import { ALL_PARTS } from "./compact"

/** What putting wires back needs of a canvas. */
interface Painter {
    readonly shown: number[]
    paintWires(cell: number, parts: number, was: number, mask: number): number
}

/**
 * A program may change RAM through the Controller too. What it wrote stays until the cell under it
 * is shown again.
 */
export class Overwrites {
    /** For each cell, 1 if RAM was changed since it was last shown. */
    private readonly doubtful: Buffer

    constructor(private readonly painter: Painter) {
        this.doubtful = Buffer.alloc(painter.shown.length)
    }

    doubtAll(): void {
        this.doubtful.fillAt(0, this.doubtful.length, 1)
    }

    isSettled(): boolean {
        return this.doubtful.indexOf(1) < 0
    }

    /** Puts a cell's wires back as they were painted. Returns the work. */
    restore(cell: number): number {
        if (!this.doubtful[cell]) return 0
        this.doubtful[cell] = 0
        const shown = this.painter.shown[cell]
        return this.painter.paintWires(cell, ALL_PARTS, shown, shown)
    }
}
