import { fontTable } from "./fonts/tables"
import { DEGREE_SLOT, REPLACEMENT_SLOT, SLOTS } from "./fonts/slots"

/** The glyphs for all the digits of a glass that are wired alike. */
export interface Font {
    /** The bit of a cell's mask for each segment, in the order of `segmentNames`. */
    readonly places: number[]
    /** The mask for each slot of `fonts/slots.ts`. */
    readonly glyphs: number[]
    /** The user's glyphs outside printable ASCII, by character. */
    readonly own: Record<string, number>
}

/** Turns segments, one bit each in the order of `segmentNames`, into a cell's mask. */
export function toMask(places: number[], segments: number): number {
    let mask = 0
    for (let bit = 0; segments >> bit; bit++) if ((segments >> bit) & 1) mask |= places[bit]
    return mask
}

export function loadFont(places: number[]): Font {
    const table = fontTable(places.length)
    const glyphs = new Array<number>(SLOTS)
    for (let slot = 0; slot < SLOTS; slot++)
        glyphs[slot] = toMask(places, table.getAt(slot * 2, "u16"))
    return { places, glyphs, own: {} }
}

export const DEGREE_SIGN = 0xb0
const FIRST_ACCENTED = 0xc0
/** The plain form of each character from U+00C0 to U+017F. */
const PLAIN =
    "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy" +
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL" +
    "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"

/** The glyph for a character outside printable ASCII. */
export function foreignGlyph(font: Font, code: number): number {
    const own = font.own[String.fromCharCode(code)]
    if (own !== undefined) return own
    let slot = REPLACEMENT_SLOT
    if (code === DEGREE_SIGN) slot = DEGREE_SLOT
    else if (code === 0xa0) slot = 0x20
    else if (code === 0x2212 || (code >= 0x2010 && code <= 0x2014)) slot = 0x2d
    else if (code >= FIRST_ACCENTED && code < FIRST_ACCENTED + PLAIN.length)
        slot = PLAIN.charCodeAt(code - FIRST_ACCENTED)
    return font.glyphs[slot]
}

export function setGlyph(font: Font, character: string, mask: number): void {
    const code = character.charCodeAt(0)
    if (code < 0x20 || code >= REPLACEMENT_SLOT) font.own[character] = mask
    else font.glyphs[code] = mask
    const digit = "0123456789ABCDEF".indexOf(character)
    if (digit >= 0) font.glyphs[digit] = mask
}
