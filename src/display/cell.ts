import { Font } from "./font"

// A cell's mask is laid out to be painted fast. A digit whose segments lie within four addresses
// keeps them in the low half of each byte, just as RAM has them. Any other digit has its segments
// from FIRST_SCATTERED up. The marks take the high half of the first byte.
export const FIRST_MARK = 4
export const FIRST_SCATTERED = 8
export const POINT = 0x10
export const COLON = 0x60
export const DEGREE = 0x80
export const MARKS = 0xf0
export const ICON_ON = POINT

/** A digit with its marks, or an icon. */
export interface Cell {
    /** What it should show. */
    mask: number
    /** All ones, or zero in the dark half of a blink. */
    visible: number
    /** What was last painted. */
    shown: number
    /** The first of four addresses, and the bits of a mask that are copied straight to them. */
    address: number
    direct: number
    /** The RAM bit, as 4 × address + place, for each other bit of a mask. */
    pixels: number[]
    /** Its font's, kept here to save a step. */
    glyphs?: number[]
    /** The marks that it has. */
    marks?: number
    font?: Font
}

/** The cells from `first` up to `end`. */
export interface Span {
    first: number
    end: number
    /** Of a field: for each count of decimals that its points allow, ten to that power. */
    scales?: number[]
    /** Of a field: the least number that has too many digits. */
    limit?: number
}
