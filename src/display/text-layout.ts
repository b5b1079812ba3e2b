import { Cell, COLON, DEGREE, POINT, Span } from "./cell"
import { DEGREE_SIGN, foreignGlyph } from "./font"
import { REPLACEMENT_SLOT } from "./fonts/slots"
import { Align } from "./number-layout"

/** How one placing of a text went. */
export interface Placing {
    /** The first character that did not fit, or the text's length. */
    next: number
    /** The character that the second cell starts with. */
    second: number
    /** The cell after the last one used. */
    end: number
    /** How many marks found no place, and took a cell of their own. */
    strays: number
}

const COMMA = 0x2c
const FULL_STOP = 0x2e
const COLON_SIGN = 0x3a
const FIRST_COMBINING_ACCENT = 0x300
const LAST_COMBINING_ACCENT = 0x36f
const MAX_ACCENTS = 2
/** Keeps the search inside the VM's instruction limit. It is complete for up to 20 digits. */
const MAX_CELLS_TRIED = 210

/**
 * Sets the masks of a field to `text` from character `next` on, after `indent` blank cells.
 * The work is bounded by the field, however long the text.
 */
export function placeText(
    cells: Cell[],
    field: Span,
    text: string,
    next: number,
    indent: number
): Placing {
    const length = text.length
    const end = field.end
    let i = field.first
    let second = length
    let strays = 0
    let accents = 0
    // The cell that can still take a mark.
    let previous: Cell
    for (; indent; indent--) cells[i++].mask = 0
    const secondCell = i + 1
    for (; next < length; next++) {
        const code = text.charCodeAt(next)
        let mark = 0
        let foreign = false
        if (code <= COLON_SIGN) {
            if (code === FULL_STOP || code === COMMA) mark = POINT
            else if (code === COLON_SIGN) mark = COLON
            else foreign = code < 0x20
        } else if (code >= REPLACEMENT_SLOT) {
            foreign = true
            if (code === DEGREE_SIGN) mark = DEGREE
            const accent = code >= FIRST_COMBINING_ACCENT && code <= LAST_COMBINING_ACCENT
            if (accent && previous && accents++ < MAX_ACCENTS * (i - field.first)) continue
        }
        if (mark) {
            if (previous && previous.marks & mark) {
                previous.mask |= mark
                previous = undefined
                continue
            }
            if (previous) strays++
        }
        if (i === end) break
        if (i === secondCell) second = next
        const cell = cells[i++]
        if (cell.marks & mark) {
            cell.mask = mark
            previous = undefined
        } else {
            if (mark && !previous) strays++
            cell.mask = foreign ? foreignGlyph(cell.font, code) : cell.glyphs[code]
            previous = cell
        }
    }
    const placing = { next, second: second < next ? second : next, end: i, strays }
    while (i < end) cells[i++].mask = 0
    return placing
}

/**
 * Sets the masks of a field to a whole text, as near its alignment as the marks allow.
 * If it is too long, shows its start and returns false.
 */
export function layOutText(cells: Cell[], field: Span, text: string, align: Align): boolean {
    const width = field.end - field.first
    const leftShare = align === "right" ? 2 : align === "center" ? 1 : 0
    const probe = placeText(cells, field, text, 0, 0)
    const fits = probe.next === text.length
    if (!probe.strays && !(fits && leftShare)) return fits

    let indent = fits ? ((field.end - probe.end + probe.strays) * leftShare) >> 1 : 0
    let best = fits ? 0 : -1
    let fewestStrays = Infinity
    let cellsLeft = MAX_CELLS_TRIED
    // Tries the aligned place, then one to the right, one to the left, two to the right and so on.
    for (let step = 1; step < 2 * width && cellsLeft > 0; step++) {
        if (indent >= 0 && indent < width) {
            const { next, strays } = placeText(cells, field, text, 0, indent)
            cellsLeft -= Math.max(width, indent + next) - indent
            if (next === text.length && strays < fewestStrays) {
                if (!strays) return true
                best = indent
                fewestStrays = strays
            }
        }
        indent += step & 1 ? step : -step
    }
    placeText(cells, field, text, 0, Math.max(best, 0))
    return best >= 0
}
