import { Cell, POINT, Span } from "./cell"
import { MAX_DIGITS } from "./compile"
import { MINUS_SLOT } from "./fonts/slots"

export type Align = "left" | "center" | "right"
/** The index of each is how many halves of the spare room it leaves on the right. */
export const ALIGNMENTS: Align[] = ["right", "center", "left"]

/** As many as a double holds exactly. */
const MAX_HEX_DIGITS = 13
const MAX_INT32 = 0x7fffffff

export interface NumberOptions {
    /** The default is the glass's first field. */
    field?: string
    /** The default is right. */
    align?: Align
    /** The default is as many as fit, less trailing zeros. */
    decimals?: number
    /** Fills the field with zeros on the left. */
    leadingZeros?: boolean
    /** Shows the nearest whole number in hexadecimal. */
    hex?: boolean
}

export function fillWithDashes(cells: Cell[], field: Span): void {
    for (let i = field.first; i < field.end; i++) cells[i].mask = cells[i].glyphs[MINUS_SLOT]
}

/** Sets the masks of a field to a number, or to dashes if that cannot be shown truly. */
export function layOutNumber(
    cells: Cell[],
    field: Span,
    value: number,
    options: NumberOptions
): void {
    const { first, end, scales } = field
    const floor = Math.floor
    const size = typeof value === "number" ? Math.abs(value) : NaN
    let radix = 10
    let limit = field.limit
    let decimals = options.decimals
    if (options.hex) {
        radix = 16
        limit = Math.pow(16, Math.min(end - first, MAX_HEX_DIGITS))
        decimals = 0
    }
    if (decimals === undefined) decimals = size === floor(size) ? 0 : MAX_DIGITS
    if (decimals >= scales.length) decimals = scales.length - 1

    let scaled: number
    let minus: number
    // Tries the wanted count of decimals, then one more, one fewer, two more and so on.
    for (let step = 1; ; step++) {
        const scale = scales[decimals]
        if (scale > 0) {
            scaled = floor(size * scale)
            // The tie is compared unscaled: 1.005 × 100 falls short of 100.5, but 1.005 is the tie.
            if (size >= (scaled + 0.5) / scale) scaled++
            minus = 0
            if (value < 0 && scaled > 0) minus = 1
            // A fraction needs room for its leading zero, and a minus takes one digit's.
            if ((scaled < scale ? scale : scaled) * (minus ? radix : 1) < limit) break
        }
        if (step > 2 * MAX_DIGITS) return fillWithDashes(cells, field)
        decimals += step & 1 ? step : -step
    }
    if (options.decimals === undefined)
        for (let fewer = decimals - 1; fewer >= 0; fewer--) {
            const shorter = scaled / (scales[decimals] / scales[fewer])
            if (shorter !== floor(shorter)) continue
            decimals = fewer
            scaled = shorter
        }

    let i = end - 1
    let leftmostZero = i - decimals
    if (options.leadingZeros) leftmostZero = first + minus
    else if (options.align) {
        let spare = leftmostZero - first - minus
        for (let whole = scaled / scales[decimals]; whole >= radix; whole /= radix) spare--
        let shift = (spare * ALIGNMENTS.indexOf(options.align) + 1) >> 1
        // The point has to land on a real one.
        while (decimals && !(cells[leftmostZero - shift].marks & POINT)) shift--
        leftmostZero -= shift
        while (shift--) cells[i--].mask = 0
    }
    const units = cells[i - decimals]
    i = writeDigits(cells, first, i, leftmostZero, scaled, radix)
    if (decimals) units.mask |= POINT
    if (minus) fillWithDashes(cells, { first: i, end: i + 1 })
}

/**
 * Writes a whole number that ends in cell `last`, with zeros out to cell `leftmostZero` and blanks
 * from there to `first`. Returns the cell before the number.
 */
export function writeDigits(
    cells: Cell[],
    first: number,
    last: number,
    leftmostZero: number,
    value: number,
    radix: number
): number {
    // Past 32 bits, `| 0` wraps and this VM takes the number for false. Below, both are quicker.
    for (; value > MAX_INT32; last--) {
        const rest = Math.floor(value / radix)
        cells[last].mask = cells[last].glyphs[value - rest * radix]
        value = rest
    }
    for (; value; last--) {
        const cell = cells[last]
        const rest = (value / radix) | 0
        cell.mask = cell.glyphs[value - rest * radix]
        value = rest
    }
    for (let i = last; i >= first; i--) cells[i].mask = i < leftmostZero ? 0 : cells[i].glyphs[0]
    return last < leftmostZero ? last : leftmostZero - 1
}
