// A font table has 128 slots. Printable ASCII sits at its own code. Slots 0 to 15 repeat the
// hexadecimal digits, so that a number needs no step from digit to character.
export const SLOTS = 128
export const DEGREE_SLOT = 16
export const MICRO_SLOT = 17
export const OHM_SLOT = 18
export const MINUS_SLOT = 0x2d
export const REPLACEMENT_SLOT = 127

/** A slot holds a 16-bit glyph for each size of digit: 7, 14 and 16 segments. */
export const SLOT_BYTES = 6
