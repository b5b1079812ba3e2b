// Gets a program into the emulated Pico's flash, and finds out what it expects on its pins.
import { readFileSync } from "node:fs"
import { compile, Program } from "../devs/compile"
import { Simulator } from "../simulator/simulator"
import { UserError } from "../../support/user-error"
import { STORE_BYTES, STORE_OFFSET } from "./images"
import { Wiring } from "./pico"

const PICO_GPIOS = 30
/** Long enough for a program that waits for a Jacdac service before it starts its display. */
const DISCOVERY_MS = 3000

/** The pins of `boards/panel_pico`, by name. */
const PANEL_PINS = (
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
const NAMES_BEYOND_STOCK = Object.fromEntries(
    Object.entries(PANEL_PINS).filter(([name]) => !name.startsWith("GP"))
)
const STOCK_NAMES = Object.fromEntries(
    Array.from({ length: PICO_GPIOS }, (_, gpio) => [`GP${gpio}`, gpio])
)

export async function compileForPico(file: string, source?: string): Promise<Program> {
    return await compile(file, { source, pins: NAMES_BEYOND_STOCK })
}

/** As `devs bundle` does: the VM stores the program, and its flash becomes the Pico's store. */
export async function withProgram(runtime: Uint8Array, program: Program): Promise<Uint8Array> {
    const flash = runtime.slice()
    flash.fill(0xff, STORE_OFFSET, STORE_OFFSET + STORE_BYTES)
    flash.set((await Simulator.start(program)).flash, STORE_OFFSET)
    return flash
}

/** A short run in the simulator tells which chips, glass and keys a program starts. */
function discover(simulator: Simulator): Wiring {
    simulator.runFor(DISCOVERY_MS)
    const chips = simulator.chips.map(chip => {
        const gpios = simulator.chipGpios.get(chip)
        return {
            name: chip.name,
            glass: chip.glass,
            continues: chip.continues,
            ...(gpios?.cs === undefined ? PANEL_LINES : (gpios as typeof PANEL_LINES)),
        }
    })
    const keys = simulator.keys.flatMap((name, index) => {
        const gpio = simulator.keyGpios[index] ?? PANEL_PINS[`KEY_${name.toUpperCase()}`]
        return gpio === undefined ? [] : [{ name, gpio }]
    })
    const used = [
        ...chips.flatMap(({ cs, wr, data, rd, irq }) => [cs, wr, data, rd, irq]),
        ...keys.map(key => key.gpio),
    ]
    const beyond = used.find(gpio => gpio >= PICO_GPIOS)
    if (beyond) throw new UserError(`the program uses GPIO ${beyond}, which a Pico does not have`)
    return { chips, keys }
}

export async function wiringOfSource(file: string): Promise<Wiring> {
    return discover(
        await Simulator.start(await compile(file, { pins: { ...STOCK_NAMES, ...PANEL_PINS } }))
    )
}

/** A bundle's named pins have no numbers in the simulator, so they are taken as panel_pico's. */
export async function wiringOfBundle(flash: Uint8Array): Promise<Wiring> {
    return discover(
        await Simulator.start(undefined, flash.slice(STORE_OFFSET, STORE_OFFSET + STORE_BYTES))
    )
}
