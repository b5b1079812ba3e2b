// A font table has 128 slots. Printable ASCII sits at its own code. Slots 0 to 15 repeat the
// hexadecimal digits, so that a number needs no step from digit to character.
export const SLOTS = 128
export const DEGREE_SLOT = 16
export const MINUS_SLOT = 0x2d
export const REPLACEMENT_SLOT = 127
