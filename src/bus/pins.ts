// The one place that chooses between real and virtual pins.
import * as ds from "@devicescript/core"
import { refuse, requireInteger } from "../mistake"
import { plugKey } from "../sim/key"
import { VirtualLines, VirtualPin, virtualPin, virtualTransfer } from "../sim/pin"
import { plugChip } from "../sim/socket"
import { Line, Lines, SpiPort } from "./lines"
import { HardwareSpi } from "./spi-port"

/** How the chip is wired. Each pin is a board's named pin or a GPIO number. */
export interface Pins {
    cs: ds.OutputPin | number
    wr: ds.OutputPin | number
    data: ds.IOPin | number
    /** Needed only to read RAM back. */
    rd?: ds.OutputPin | number
    /** Needed only to hear the watchdog and the time base. */
    irq?: ds.InputPin | number
}

type AnyPin = ds.PinBase | number

const MAX_GPIO = 63

/** A pin object that the runtime did not make, such as a test's probe, is used as it is. */
function isStandIn(pin: AnyPin): boolean {
    return !!pin && typeof pin === "object" && !(pin as { capabilities?: number }).capabilities
}

function lineFor(name: string, pin: AnyPin): Line {
    const numbered = typeof pin === "number"
    if (numbered) requireInteger("pin " + name, pin, 0, MAX_GPIO)
    if (ds.isSimulator() && !isStandIn(pin)) return virtualPin(numbered ? pin : pin?.gpio)
    return numbered ? ds.gpio(pin) : pin
}

export function isSameLine(one: Line, other: Line): boolean {
    return one === other || (one.gpio >= 0 && one.gpio === other.gpio)
}

/** Checks the wiring. In the simulator, also puts a virtual chip on it. */
export function connectChip(pins: Pins, chipName: string, glass?: unknown): Lines {
    const given = (pins ?? {}) as unknown as Record<string, AnyPin>
    const lines: Record<string, Line> = {}
    // Named pins are undefined in the simulator, so there it is the key that says a pin is wired.
    for (const name of Object.keys(given)) {
        const line = lineFor(name, given[name])
        if (!line) continue
        for (const other of Object.keys(lines))
            if (isSameLine(lines[other], line)) refuse(`pins ${other} and ${name} are the same pin`)
        lines[name] = line
    }
    for (const name of ["cs", "wr", "data"]) if (!lines[name]) refuse(`pin ${name} is missing`)
    if (ds.isSimulator() && !isStandIn(pins.cs))
        plugChip(chipName, lines as unknown as VirtualLines, glass)
    return lines as unknown as Lines
}

/** The kind of processor. Six letters tell the ESP32s apart, and make a Pico W an rp2040. */
export function architecture(): string {
    return ds._dcfgString("archId").slice(0, 6)
}

/** The SPI peripheral on WR and DATA, or its stand-in in the simulator. */
export function connectSpi(lines: Lines): SpiPort {
    if (!ds.isSimulator()) return new HardwareSpi(architecture(), lines)
    return { transfer: async bytes => await virtualTransfer(lines as VirtualLines, bytes) }
}

/** The pin of a key that closes to ground. In the simulator, the host can press it. */
export function connectKey(name: string, pin: AnyPin): Line {
    const line = lineFor(name, pin) ?? refuse(`key ${name} has no pin`)
    if (ds.isSimulator() && !isStandIn(pin)) plugKey(name, line as VirtualPin)
    return line
}
