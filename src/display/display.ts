import * as ds from "@devicescript/core"
import { Controller } from "../chip/controller"
import { refuse, requireInteger } from "../mistake"
import { Blinker, Scroller } from "./animation"
import { Canvas } from "./canvas"
import { ICON_ON, POINT, Span } from "./cell"
import { CompiledGlass, named } from "./compile"
import { setGlyph } from "./font"
import { Align, ALIGNMENTS, layOutNumber, NumberOptions, writeDigits } from "./number-layout"
import { maskOf } from "./segment-mask"
import { layOutText } from "./text-layout"
import { layOutTime, TimeOptions } from "./time-layout"

export interface TextOptions {
    /** The default is the glass's first field. */
    field?: string
    /** The default is left. */
    align?: Align
    /** Shows the start of a text that is too long, instead of scrolling it. */
    clip?: boolean
}

/** Name one of these. With none, it is the default field. */
export interface BlinkTarget {
    digit?: number
    field?: string
    icon?: string
}

const MAX_DECIMALS = 100

/**
 * A glass on a chip. Get one from `startDisplay`. Digits count from 0, on the left.
 *
 * @devsWhenUsed
 */
export class Display {
    /** @internal */
    readonly canvas: Canvas
    private scroller: Scroller = undefined
    private blinker: Blinker

    /** @internal */
    constructor(
        readonly controller: Controller,
        /** @internal */
        readonly glass: CompiledGlass,
        private readonly scrollInterval: number,
        private readonly blinkInterval: number
    ) {
        this.canvas = new Canvas(glass.cells, controller.ram)
    }

    /** Shows text. `.` `,` `:` and `°` light the glass's own marks where it has them. */
    async print(text: string, options?: TextOptions): Promise<void> {
        const field = options ? this.fieldFor(options) : this.glass.defaultField
        if (typeof text !== "string") text = `${text as unknown as string}`
        const cells = this.glass.cells
        const mayScroll = !options?.clip
        // A loop that prints the same long text must not hold its scroll at the start.
        if (!(mayScroll && this.scroller?.isScrolling(field, text))) {
            this.scroller?.stop(field)
            if (!layOutText(cells, field, text, options?.align) && mayScroll) {
                this.scroller =
                    this.scroller ?? new Scroller(this.canvas, cells, this.scrollInterval)
                this.scroller.start(field, text)
            }
        }
        await this.canvas.show(field.first, field.end)
    }

    /** Shows a number, rounded to what the glass can show, or dashes if it does not fit. */
    async printNumber(value: number, options?: NumberOptions): Promise<void> {
        const glass = this.glass
        let field = glass.defaultField
        // A plain count needs none of the rounding and fitting, which take a tenth of the call.
        let plain = value === value >>> 0
        if (options) {
            plain = false
            field = this.fieldFor(options)
            requireInteger("decimals", options.decimals ?? 0, 0, MAX_DECIMALS)
        }
        const { first, end } = field
        if (this.scroller) this.scroller.stop(field)
        if (plain && value < field.limit)
            writeDigits(glass.cells, first, end - 1, end - 1, value, 10)
        else layOutNumber(glass.cells, field, value, options ?? {})
        await this.canvas.show(first, end)
    }

    /** Shows hours and minutes, or minutes and seconds, as in 12:34. */
    async printTime(major: number, minor: number, options?: TimeOptions): Promise<void> {
        const field = this.fieldFor(options ?? {})
        this.scroller?.stop(field)
        layOutTime(this.glass.cells, field, major, minor, options)
        await this.canvas.show(field.first, field.end)
    }

    /** Changes the point after one digit, and nothing else. */
    async setPoint(digit: number, on: boolean): Promise<void> {
        const span = this.digitAt(digit)
        const cell = this.glass.cells[digit]
        if (!(cell.marks & POINT)) refuse(`digit ${digit} has no point`)
        await this.setMasks(span, [on ? cell.mask | POINT : cell.mask & ~POINT])
    }

    /** Lights exactly these segments and marks of one digit, such as `["a", "g", "dp"]`. */
    async setSegments(digit: number, segments: string[]): Promise<void> {
        const span = this.digitAt(digit)
        const { font, marks } = this.glass.cells[digit]
        for (const name of segments)
            if (maskOf([name], font, marks) === undefined)
                refuse(`digit ${digit} has no segment ${name}`)
        await this.setMasks(span, [maskOf(segments, font, marks)])
    }

    async setIcon(name: string, on: boolean): Promise<void> {
        await this.setMasks(named("icon", this.glass.icons, name), [on ? ICON_ON : 0])
    }

    /** Fills a bar graph to the step nearest `level`, from 0 for empty to 1 for full. */
    async setBar(name: string, level: number): Promise<void> {
        const { cells, bars, digitCount } = this.glass
        const steps = named("bar", bars, name)
        for (let i = 0; i < steps.length; i++)
            cells[steps[i].first].mask = level * steps.length >= i + 0.5 ? ICON_ON : 0
        await this.canvas.show(digitCount, cells.length)
    }

    /** Starts or stops blinking. It outlasts prints, until it is stopped or the glass is cleared. */
    async blink(target: BlinkTarget, on: boolean): Promise<void> {
        const { cells, icons } = this.glass
        let span: Span
        if (target.icon !== undefined) span = named("icon", icons, target.icon)
        else if (target.digit !== undefined) span = this.digitAt(target.digit)
        else span = this.fieldFor(target)
        this.blinker = this.blinker ?? new Blinker(this.canvas, cells, this.blinkInterval)
        this.blinker.set(span, on)
        await this.canvas.show(span.first, span.end)
    }

    /** Gives a character a shape of your own, from the next print on. */
    defineGlyph(character: string, segments: string[]): void {
        if (character?.length !== 1) refuse(`a glyph is for one character, not "${character}"`)
        let defined = false
        for (const font of Object.values(this.glass.fonts)) {
            const mask = maskOf(segments, font, 0)
            if (mask === undefined) continue
            setGlyph(font, character, mask)
            defined = true
        }
        if (!defined) refuse("no digit of the glass has the segments " + segments.join(" "))
    }

    /** Puts out digits, points and icons, and ends all scrolling and blinking. */
    async clear(): Promise<void> {
        const everything = { first: 0, end: this.glass.cells.length }
        this.blinker?.set(everything, false)
        this.canvas.wipe()
        await this.setMasks(everything, [])
    }

    /** Runs `changes`, and shows all that it drew as one update. Batches of different fibers take turns. */
    async batch(changes: () => ds.AsyncVoid): Promise<void> {
        await this.canvas.batch(changes)
    }

    /** @internal Cells past the end of `masks` go blank. */
    async setMasks(span: Span, masks: number[]): Promise<void> {
        this.scroller?.stop(span)
        for (let i = span.first; i < span.end; i++)
            this.glass.cells[i].mask = masks[i - span.first] ?? 0
        await this.canvas.show(span.first, span.end)
    }

    /** @internal */
    fieldFor(options: { field?: string; align?: Align }): Span {
        const { field, align } = options
        if (align && ALIGNMENTS.indexOf(align) < 0)
            refuse(`align must be left, center or right, not ${align as string}`)
        return field === undefined
            ? this.glass.defaultField
            : named("field", this.glass.fields, field)
    }

    private digitAt(digit: number): Span {
        requireInteger("digit", digit, 0, this.glass.digitCount - 1)
        return { first: digit, end: digit + 1 }
    }
}
