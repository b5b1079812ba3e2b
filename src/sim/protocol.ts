// What a simulated program and `cs162x` agree on. Node loads this file too.

/**
 * The VM has no channel from its host into a program, so the program keeps a Buffer that starts
 * with this word twice, and the host finds it in the VM's memory and writes there.
 */
export const INBOX_TAG = 0x16215c62
export const INBOX_SIZE = 16
/** A byte in which the host flips a bit to strike every chip with that fault. */
export const INBOX_FAULTS = 8
export const RESET = 1
export const CORRUPT = 2
/** A 32-bit word with one bit for each key that is held down. */
export const INBOX_KEYS = 12

/** Topics of the program's messages. All but RAM and GLASS carry JSON. */
export const TOPIC_HELLO = "lcd.hello"
/** A piece of the compact glass of the next chip. */
export const TOPIC_GLASS = "lcd.glass"
export const TOPIC_CHIP = "lcd.chip"
export const TOPIC_RAM = "lcd.ram"
export const TOPIC_STATE = "lcd.state"
export const TOPIC_KEY = "lcd.key"
/** The GPIO numbers of its `rows` and `columns`, and the names of its `keys`, row by row. */
export const TOPIC_KEYPAD = "lcd.keypad"
export const TOPIC_OUTPUT = "lcd.output"
