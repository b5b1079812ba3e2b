/** Where `boards/panel_pico` has its chip. */
export const PANEL_LINES = { cs: 17, wr: 18, data: 19, rd: 20, irq: 21 }
