import { readFileSync } from "node:fs"

export const PICO_GPIOS = 30

/** The pins of `boards/panel_pico`, by name. */
export const PANEL_PINS = (
    JSON.parse(
        readFileSync(new URL("../../../boards/panel_pico.board.json", import.meta.url), "utf8")
    ) as { pins: Record<string, number> }
).pins

export const PANEL_LINES = {
    cs: PANEL_PINS.LCD_CS,
    wr: PANEL_PINS.LCD_WR,
    data: PANEL_PINS.LCD_DATA,
    rd: PANEL_PINS.LCD_RD,
    irq: PANEL_PINS.LCD_IRQ,
}

/** The stock Pico has no LCD_CS and the like, so the program brings those names with it. */
export const NAMES_BEYOND_STOCK = Object.fromEntries(
    Object.entries(PANEL_PINS).filter(([name]) => !name.startsWith("GP"))
)
const STOCK_NAMES = Object.fromEntries(
    Array.from({ length: PICO_GPIOS }, (_, gpio) => [`GP${gpio}`, gpio])
)

export const ALL_NAMES = { ...STOCK_NAMES, ...PANEL_PINS }
