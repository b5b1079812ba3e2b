// How a glass is grouped for drawing, in text and in SVG alike.
import { GlassModel } from "./model"
import { isLit, Part, Picture, rowsOf } from "./parts"

export interface Bar {
    name: string
    steps: Part[]
    frame?: Part
}

/** The digits of each row, in runs that end wherever a field starts or ends. */
export function runsOf(glass: GlassModel): number[][][] {
    const starts = new Set(glass.fields.flatMap(({ first, length }) => [first, first + length]))
    return rowsOf(glass).map(row => {
        const runs: number[][] = []
        for (const digit of row) {
            if (!runs.length || starts.has(digit)) runs.push([])
            runs[runs.length - 1].push(digit)
        }
        return runs
    })
}

/** The bar graphs, and the icons that belong to neither a bar nor a digit. */
export function symbolsOf(glass: GlassModel, parts: Part[]): { icons: Part[]; bars: Bar[] } {
    const all = parts.filter(part => part.digit === undefined)
    const named = (name?: string): Part[] => all.filter(icon => icon.name === name)
    const bars = glass.bars.map(({ name, steps, frame }) => ({
        name,
        steps: steps.flatMap(named),
        frame: named(frame).at(0),
    }))
    const inBars = new Set(bars.flatMap(bar => [...bar.steps, bar.frame]))
    return { icons: all.filter(icon => !icon.isAlias && !inBars.has(icon)), bars }
}

/** The parts with a lit wire that no wholly lit part accounts for. Real glass shows such a wire. */
export function partlyLit(parts: Part[], picture: Picture): Set<Part> {
    const lit = parts.filter(part => isLit(picture, part))
    const shown = new Set(lit.flatMap(part => part.wires.map(String)))
    return new Set(
        parts.filter(part => part.wires.some(wire => picture(wire) && !shown.has(String(wire))))
    )
}
