// The parts that a program may not need. The stock compiler keeps them all, and `cs162x` turns off
// those that a program cannot reach. Only code behind a bare `if` or `?:` on a constant is dropped.

/** The stock simulator has no pins, so a stock build carries virtual ones, with a virtual chip on them. */
export const HAS_VIRTUAL_PINS = true
export const HAS_SPI = true
export const HAS_STRETCH = true
export const HAS_CASCADE = true
export const HAS_PLAIN_GLASS = true
