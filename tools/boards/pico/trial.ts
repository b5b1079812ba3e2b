// A trial run in the simulator tells which chips, glass, keys and parts a program starts.
import { UserError } from "../../support/user-error"
import { describeCrash } from "../crash"
import { Simulator } from "../simulator/simulator"
import { PANEL_LINES, PANEL_PINS, PICO_GPIOS } from "./pins"
import { Wiring } from "./pico"

/** Long enough for a program that waits for a Jacdac service before it starts its display. */
const SHORTEST_TRIAL_MS = 3000
const LONGEST_TRIAL_MS = 60_000

function wiringNow(simulator: Simulator): Wiring {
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
    return { chips, keys }
}

function requirePicoPins({ chips, keys }: Wiring): void {
    const used = [
        ...chips.flatMap(({ cs, wr, data, rd, irq }) => [cs, wr, data, rd ?? 0, irq ?? 0]),
        ...keys.map(key => key.gpio),
    ]
    const beyond = used.find(gpio => gpio >= PICO_GPIOS)
    if (beyond) throw new UserError(`the program uses GPIO ${beyond}, which a Pico does not have`)
    if (new Set(chips.map(chip => chip.cs)).size < chips.length)
        throw new UserError(
            "the program has several chips on named pins, whose numbers a bundle does not tell; emulate its source"
        )
}

/** Throws a UserError with the cause, if the program starts no chip within `duration`. */
export function wiringOf(simulator: Simulator, duration = 0): Wiring {
    const end = Math.min(Math.max(duration, SHORTEST_TRIAL_MS), LONGEST_TRIAL_MS)
    let wiring = wiringNow(simulator)
    let seen = simulator.chips
    // A restart or a reboot takes everything away again, so keep the most that there ever was.
    simulator.runFor(end, () => {
        const { chips, keys } = simulator
        const gain = chips.length + keys.length - wiring.chips.length - wiring.keys.length
        if (gain > 0 || (gain === 0 && chips !== seen)) wiring = wiringNow(simulator)
        seen = chips
        return false
    })
    const crash = simulator.crashReport && describeCrash(simulator.crashReport)
    if (!wiring.chips.length)
        throw new UserError(
            crash
                ? `nothing was checked: the trial run in the simulator, which finds the chips, crashed before any had started\n${crash}`
                : `nothing was checked: the program starts no chip in the first ${end / 1000} s of its trial run in the simulator`
        )
    requirePicoPins(wiring)
    const notes = simulator.roles
        .filter(role => role.servedBy === "external")
        .map(
            ({ name, kind }) =>
                `The program needs ${name} (${kind}), a part on I2C, SPI or the Jacdac bus, which the emulated Pico lacks. \`cs162x sim\` can stand in for it.`
        )
    if (crash)
        notes.push(
            `The trial run in the simulator crashed, so chips and keys that start after this are not checked:\n${crash}`
        )
    return { ...wiring, notes }
}
