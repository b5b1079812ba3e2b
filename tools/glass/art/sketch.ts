// Any glass as SVG: its rows of digits, and under them its icons and bar graphs. The panel's page
// shows this when there is no drawing, and a starter drawing is made from it.
import { packLines } from "../../support/pack-lines"
import { Bar, runsOf, symbolsOf } from "../arrange"
import { GlassModel } from "../model"
import { Part } from "../parts"
import { DIGIT, leftEdgeOf, outlineOf } from "./shapes"
import { shape, Shape } from "./tree"

export interface Sketch {
    width: number
    height: number
    /** A group for each digit and bar graph, and each icon's name. */
    pieces: Shape[]
    /** The names of the fields and the bar graphs, which no wire lights. */
    captions: Shape[]
    parts: Map<Shape, Part>
}

export interface SketchOptions {
    /** A longer row wraps between its fields. */
    widest?: number
    /** The height of an icon's name, where a digit is 96 high. It is chosen from the width. */
    textSize?: (width: number) => number
}

/** Something to place in a line. `draw` takes its left edge and the top of the line. */
interface Item {
    width: number
    draw(x: number, y: number): void
}

const MARGIN = 28
const ROW_GAP = 28
const FIELD_GAP = 56
const NARROWEST = 320
/** A longer run of digits is drawn as several. */
const LONGEST_RUN = 20
const SLANT = { degrees: 6, shift: 20 }
/** These are in units of the text's size. */
const TEXT = { letter: 0.61, line: 1.7, gap: 1.1, caption: 0.8, step: 0.7, tallest: 1.1 }
/** Wide scripts take two columns of a monospaced font. */
const WIDE = /[\u1100-\u{10ffff}]/gu

function widthOf(items: { width: number }[]): number {
    return items.reduce((sum, item) => sum + item.width, 0)
}

/** The width of a text, in units of its size. */
export function lettersIn(text: string): number {
    return text.replace(WIDE, "..").length * TEXT.letter
}

function rounded(attributes: Record<string, number>): Record<string, number> {
    return Object.fromEntries(Object.entries(attributes).map(([name, n]) => [name, +n.toFixed(1)]))
}

class Sketcher {
    readonly pieces: Shape[] = []
    readonly captions: Shape[] = []
    readonly shapes = new Map<Shape, Part>()
    textSize = 17

    constructor(
        private readonly glass: GlassModel,
        private readonly parts: Part[]
    ) {}

    private part(part: Part, drawn: Shape): Shape {
        this.shapes.set(drawn, part)
        return drawn
    }

    private caption(text: string, x: number, y: number, size: number, anchor: string): void {
        const attributes = { ...rounded({ x, y, "font-size": size }), "text-anchor": anchor }
        this.captions.push(shape("text", attributes, text))
    }

    private digit(index: number): Item {
        const digit = this.glass.digits[index]
        const before = -leftEdgeOf(digit)
        const paths = this.parts
            .filter(part => part.digit === index)
            .map(part => this.part(part, shape("path", { d: outlineOf(part.name, digit) })))
        const draw = (x: number, y: number): void => {
            const at = [x + before + SLANT.shift, y].map(Math.round).join(" ")
            const transform = `translate(${at}) skewX(${-SLANT.degrees})`
            this.pieces.push(shape("g", { transform }, ...paths))
        }
        return { width: before + DIGIT.pitch, draw }
    }

    run(digits: number[]): Item {
        const items = digits.map(digit => this.digit(digit))
        const width = widthOf(items) + FIELD_GAP
        const field = this.glass.fields.find(
            ({ first, length }) => first === digits[0] && length === digits.length
        )
        const draw = (x: number, y: number): void => {
            drawLine(items, x, y, width)
            if (!field || this.glass.fields.length < 2) return
            const size = Math.min(this.textSize * TEXT.caption, width / lettersIn(field.name))
            this.caption(field.name, x + width / 2, y + DIGIT.height + 9 + size, size, "middle")
        }
        return { width, draw }
    }

    icon(icon: Part): Item {
        const size = this.textSize
        const width = (lettersIn(icon.name) + TEXT.gap) * size
        const draw = (x: number, y: number): void => {
            const place = rounded({ x: x + width / 2, y: y + size, "font-size": size })
            const text = shape("text", { ...place, "text-anchor": "middle" }, icon.name)
            this.pieces.push(this.part(icon, text))
        }
        return { width, draw }
    }

    bar({ name, steps, frame }: Bar): Item {
        const size = this.textSize
        const [pitch, tallest] = [TEXT.step * size, TEXT.tallest * size]
        const label = (lettersIn(name) * TEXT.caption + TEXT.gap / 2) * size
        const draw = (x: number, y: number): void => {
            const [left, bottom] = [x + label + pitch * 0.75, y + tallest]
            this.caption(name, x + label, y + size, size * TEXT.caption, "end")
            const boxes = steps.map((step, i) => {
                const height = (tallest * (i + 2)) / (steps.length + 1)
                const box = { x: left + (i + 0.125) * pitch, y: bottom - height, height }
                return this.part(step, shape("rect", rounded({ ...box, width: pitch * 0.75 })))
            })
            const around = (by: number): string => {
                const [width, height] = [steps.length * pitch + 2 * by, tallest + 2 * by]
                const numbers = [left - by, y - by, width, height, -width].map(n => +n.toFixed(1))
                return `M${numbers[0]} ${numbers[1]}h${numbers[2]}v${numbers[3]}h${numbers[4]}Z`
            }
            const ring = { d: around(size * 0.24) + around(size * 0.12), "fill-rule": "evenodd" }
            if (frame) boxes.push(this.part(frame, shape("path", ring)))
            this.pieces.push(shape("g", {}, ...boxes))
        }
        return { width: label + (steps.length + 0.75) * pitch + (TEXT.gap / 2) * size, draw }
    }
}

/** Centres items in the `room` that starts at `left`. */
function drawLine(items: Item[], left: number, y: number, room: number): void {
    let x = left + (room - widthOf(items)) / 2
    for (const item of items) {
        item.draw(x, y)
        x += item.width
    }
}

export function sketch(glass: GlassModel, parts: Part[], options: SketchOptions = {}): Sketch {
    const { widest = LONGEST_RUN * DIGIT.pitch, textSize = () => 17 } = options
    const sketcher = new Sketcher(glass, parts)
    const runs = runsOf(glass).map(row =>
        row.flatMap(run => packLines(run, () => 1, LONGEST_RUN)).map(run => sketcher.run(run))
    )
    const limit = Math.max(widest, ...runs.flat().map(run => run.width))
    const rows = runs.flatMap(row => packLines(row, run => run.width, limit))
    const { icons, bars } = symbolsOf(glass, parts)
    const digitsWidth = Math.max(
        NARROWEST,
        Math.min(icons.length * 12, widest),
        ...rows.map(widthOf)
    )
    const size = (sketcher.textSize = textSize(digitsWidth + 2 * MARGIN))
    const symbols = [icons.map(icon => sketcher.icon(icon)), bars.map(bar => sketcher.bar(bar))]
    const width = Math.max(digitsWidth, ...symbols.flat().map(item => item.width))
    const lists = widthOf(symbols.flat()) <= width ? [symbols.flat()] : symbols

    let y = MARGIN
    for (const row of rows) {
        const captions = sketcher.captions.length
        drawLine(row, MARGIN, y, width)
        y += DIGIT.height + ROW_GAP + (sketcher.captions.length > captions ? size : 0)
    }
    for (const line of lists.flatMap(list => packLines(list, item => item.width, width))) {
        drawLine(line, MARGIN, y, width)
        y += TEXT.line * size
    }
    const { pieces, captions, shapes } = sketcher
    const height = Math.ceil(y + (symbols.flat().length ? MARGIN / 3 : 0))
    return { width: Math.ceil(width + 2 * MARGIN), height, pieces, captions, parts: shapes }
}
