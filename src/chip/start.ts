import * as ds from "@devicescript/core"
import { GpioTransport } from "../bus/gpio"
import { HIGH, RELEASE, Transport } from "../bus/lines"
import { architecture, connectChip, connectSpi, Pins } from "../bus/pins"
import { SpiTransport } from "../bus/spi"
import { StretchedTransport } from "../bus/stretched"
import { bus, takeTurn } from "../bus/turns"
import { refuse, requireInteger } from "../mistake"
import { Controller, MAX_INTERVAL } from "./controller"
import { Chip, ClockSource } from "./family"

export type Bias = "1/2" | "1/3"

export interface ControllerOptions {
    chip: Chip
    pins: Pins
    /** Bit-banged `"gpio"` (the default), or hardware `"spi"` on the same wires. */
    transport?: "gpio" | "spi"
    /** Milliseconds between background refreshes. The default, 0, is never. */
    refreshInterval?: number
    /** The default is the RC oscillator, or the crystal on a CS16220. */
    clock?: ClockSource
    /** CS1621 only. The default is 1/3. */
    bias?: Bias
    /** CS1621 only: 2, 3 or 4, the default. */
    commons?: number
    /** Idle loop turns, 0 to 8, added to each bit-banged pulse, for fast boards. An RP2040 adds 1 at most. */
    stretch?: number
}

const MAX_STRETCH = 8

/** The number of COM lines that `options` puts in use. */
export function commonsOf(options: ControllerOptions): number {
    const chip = options.chip
    if (!chip?.clocks) refuse("chip is missing; give one such as cs1621()")
    const commons = options.commons ?? chip.coms
    const fewest = chip.commands["BIAS 1/3"] ? 2 : chip.coms
    requireInteger("commons of a " + chip.name, commons, fewest, chip.coms)
    return commons
}

/** As `startController`; the simulator draws `glass`. */
export async function startChip(options: ControllerOptions, glass?: unknown): Promise<Controller> {
    const commons = commonsOf(options)
    const { chip, bias } = options
    const clock = options.clock ?? (Object.keys(chip.clocks)[0] as ClockSource)
    const transport = options.transport ?? "gpio"
    let stretch = options.stretch ?? 0
    const refreshInterval = options.refreshInterval ?? 0
    const spi = transport === "spi"
    if (!spi && transport !== "gpio")
        refuse(`transport must be gpio or spi, not ${transport as string}`)
    if (typeof chip.clocks[clock] !== "string") refuse(`the ${chip.name} has no ${clock} clock`)
    if (bias && !chip.commands["BIAS " + bias])
        refuse(`the ${chip.name} has no ${bias} bias setting`)
    requireInteger("stretch", stretch, 0, MAX_STRETCH)
    requireInteger("refreshInterval", refreshInterval, 0, MAX_INTERVAL)

    // On an RP2040 one idle turn makes a pulse 95 µs, and three take it past the chip's 125.
    if (stretch && architecture() === "rp2040") stretch = 1
    const lines = connectChip(options.pins, chip.name, glass)
    let sender: Transport
    if (spi) sender = new SpiTransport(connectSpi(lines))
    else sender = stretch ? new StretchedTransport(lines, stretch) : new GpioTransport(lines)
    const controller = new Controller(chip, commons, lines, stretch, sender)

    // CS first: it ends any frame that a restart of the board left open.
    await takeTurn(0)
    for (const line of [lines.cs, lines.wr, lines.rd, lines.data]) line?.setMode(HIGH)
    lines.irq?.setMode(RELEASE)
    bus.bitBanged = true
    bus.turn++
    // The chip wants 1 ms after power-on, and a sleep may end 1 ms early.
    await ds.sleep(2)

    const settings = controller.settings
    settings.record(["F128", "TONE OFF", "TIMER DIS", "WDT DIS", "IRQ DIS", "SYS EN", "LCD OFF"])
    for (const name of ["NORMAL", chip.clocks[clock], "BIAS " + (bias ?? "1/3")])
        if (chip.commands[name]) settings.record([name])
    await settings.transmit(settings.all([]))
    await controller.ram.resend()
    await settings.transmit(settings.record(["LCD ON"]))
    controller.setRefreshInterval(refreshInterval)
    return controller
}

/**
 * Starts a chip: every setting made, RAM cleared, and only then the LCD on.
 *
 * @devsPart CS162x LCD controller
 */
export async function startController(options: ControllerOptions): Promise<Controller> {
    return await startChip(options)
}
