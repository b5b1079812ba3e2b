import { Cells, MAX_DIGITS } from "./cells"
import { FIRST_MARK, SEGMENTS, Trait } from "./compact"
import { MINUS_SLOT, SLOT_BYTES } from "./fonts/slots"

export type Align = "left" | "center" | "right"

/** 16 to the power of 13. */
const HEX_LIMIT = 0x10000000000000
const MAX_INT32 = 0x7fffffff

export interface NumberOptions<Field extends string = string> {
    /** The default is the glass's first field. */
    field?: Field
    /** The default is right. */
    align?: Align
    /** The default is as many as fit, less trailing zeros. */
    decimals?: number
    /** Fills the field with zeros on the left. */
    leadingZeros?: boolean
    /** Shows the nearest whole number in hexadecimal. */
    hex?: boolean
}

/** A slot's glyph on one digit, or -1 if that digit cannot show it truly. */
function glyphOn(cells: Cells, digit: number, slot: number): number {
    if (cells.traits[digit] & Trait.Partial) return cells.partialGlyph(cells, digit, slot)
    return cells.glyphs.getAt(slot * SLOT_BYTES + cells.fonts[digit], "u16")
}

export function fillWithDashes(cells: Cells, first: number, end: number): void {
    for (; first < end; first++) cells.masks[first] = Math.max(glyphOn(cells, first, MINUS_SLOT), 0)
}

/** Sets the masks of a field to a number, or to dashes if that cannot be shown truly. */
export function layOutNumber(
    cells: Cells,
    first: number,
    end: number,
    value: number,
    options: NumberOptions
): void {
    const { tens } = cells
    const size = typeof value === "number" ? Math.abs(value) : NaN
    let most = end - first
    const limit = options.hex ? HEX_LIMIT : tens[most < MAX_DIGITS ? most : MAX_DIGITS]
    if (options.hex) most = 0
    else if (most >= MAX_DIGITS) most = MAX_DIGITS - 1
    const wanted = options.decimals
    let decimals = wanted ?? (size === (size | 0) ? 0 : most)
    if (decimals > most) decimals = most

    // Tries that count of decimals, then one more, one fewer, two more and so on.
    for (let step = 1; step <= 2 * most + 1; decimals += step & 1 ? step : -step, step++) {
        if (decimals < 0 || decimals > most) continue
        const scale = tens[decimals]
        let scaled = Math.floor(size * scale)
        // The tie is compared unscaled: 1.005 × 100 falls short of 100.5, but 1.005 is the tie.
        if (size >= (scaled + 0.5) / scale) scaled++
        if (!(scaled < limit)) continue
        if (value < 0) scaled = -scaled
        // Unless the decimals were asked for, trailing zeros go.
        for (let kept = wanted === undefined ? 0 : decimals; kept <= decimals; kept++) {
            const number = kept < decimals ? scaled / tens[decimals - kept] : scaled
            if (kept < decimals && number !== Math.floor(number)) continue
            if (!place(cells, first, end, number, kept, options)) continue
            if (options.align) moveLeft(cells, first, end, number, kept, options)
            return
        }
    }
    fillWithDashes(cells, first, end)
}

/**
 * Writes a whole number, whose last digits are `decimals`, at the right of a field. Returns false
 * if the field cannot show it truly there.
 */
function place(
    cells: Cells,
    first: number,
    end: number,
    number: number,
    decimals: number,
    options: NumberOptions
): boolean {
    const { masks, traits, fonts, glyphs } = cells
    const radix = options.hex ? 16 : 10
    const units = end - 1 - decimals
    const point = !decimals ? 0 : units < first ? Trait.PointBefore : Trait.Point
    const pointed = units < first ? first : units
    if (units < first - 1 || (traits[pointed] & point) !== point) return false

    let at = end - 1
    // The digits that must show: the number's own, and the zeros between them and the point.
    const leftmostZero = decimals ? units + 1 : units
    for (let rest = number < 0 ? -number : number; rest > 0 || at >= leftmostZero; at--) {
        if (at < first) return false
        // Past 32 bits `| 0` wraps. Below, it is quicker.
        const higher = rest > MAX_INT32 ? Math.floor(rest / radix) : (rest / radix) | 0
        const slot = rest - higher * radix
        rest = higher
        if (!(traits[at] & Trait.Partial))
            masks[at] = glyphs.getAt(slot * SLOT_BYTES + fonts[at], "u16")
        else if ((masks[at] = cells.partialGlyph(cells, at, slot)) < 0) return false
    }
    // Zeros before that say nothing, so they stop at a digit that cannot show one.
    const padded = Math.min(at, units - 1)
    for (const stop = options.leadingZeros ? first : pointed; at >= stop; at--)
        if ((masks[at] = glyphOn(cells, at, 0)) < 0) break
    for (let blank = at; blank >= first; blank--) masks[blank] = 0
    if (decimals) masks[pointed] |= point << FIRST_MARK
    return !(number < 0) || placeMinus(cells, first, at, padded)
}

/** Puts a minus before the number that starts after digit `at`. Zeros up to digit `padded` may give way. */
function placeMinus(cells: Cells, first: number, at: number, padded: number): boolean {
    const { masks, traits } = cells
    for (let digit = at + 1; digit >= first; digit--) {
        if (!(traits[digit] & Trait.Minus)) continue
        masks[digit] |= Trait.Minus << FIRST_MARK
        return true
    }
    for (let digit = Math.max(at, first); digit <= Math.max(at, padded); digit++) {
        const dash = glyphOn(cells, digit, MINUS_SLOT)
        masks[digit] &= ~SEGMENTS
        if (dash < 0) continue
        masks[digit] |= dash
        return true
    }
    return false
}

/** Moves a number that `place` has written towards its alignment, as far as the glass can show it. */
function moveLeft(
    cells: Cells,
    first: number,
    end: number,
    number: number,
    decimals: number,
    options: NumberOptions
): void {
    const { masks } = cells
    if (options.leadingZeros || options.align === "right") return
    let spare = 0
    while (first + spare < end - 1 && !(masks[first + spare] & SEGMENTS)) spare++
    let shift = options.align === "left" ? spare : (spare + 1) >> 1
    while (!place(cells, first, end - shift, number, decimals, options)) shift--
    while (shift) masks[end - shift--] = 0
}
