// A trial run in the simulator tells which chips, glass, keys and parts a program starts.
import { UserError } from "../../support/user-error"
import { Contact } from "../circuit"
import { describeCrash } from "../crash"
import { Program } from "../devs/compile"
import { Part } from "../part"
import { PinUse } from "../plain-pins"
import { Simulator } from "../simulator/simulator"
import { hasPins } from "./parts"
import { ChipWiring } from "./socket"

export interface Wiring {
    chips: ChipWiring[]
    keys: { name: string; contact: Contact }[]
    keypads?: string[][][]
    /** Those that the program works itself. */
    pins?: { gpio: number; use: PinUse }[]
    /** Stock parts, as the simulator started them, with the roles that ask for them. */
    parts?: { part: Part; fullName: string }[]
    /** The temperature and the humidity of an SHT30. */
    sensor?: Part[]
    /** What the user should know of parts that are missing, and of what goes unchecked. */
    notes?: string[]
    /** Those of the simulator, which explain what then happens on the Pico. */
    warnings?: string[]
}

/** Long enough for a program that waits for a Jacdac service before it starts its display. */
const SHORTEST_TRIAL_MS = 3000
const LONGEST_TRIAL_MS = 60_000

function wiringNow({ chips, chipGpios, contacts, keypads }: Simulator): Wiring {
    return {
        chips: chips.map(chip => {
            const { name, glass, continues } = chip
            return { name, glass, continues, ...chipGpios.get(chip) } as ChipWiring
        }),
        keys: [...contacts].map(([name, contact]) => ({ name, contact })),
        keypads,
    }
}

function partsOf(
    simulator: Simulator,
    { binary }: Program
): Pick<Wiring, "parts" | "sensor" | "notes"> {
    const served = simulator.roles.map(role => ({
        ...role,
        part: simulator.parts.find(part => part.name === role.name),
    }))
    const external = served.filter(role => role.servedBy === "external")
    const sensor = Buffer.from(binary).includes("SHT30")
        ? ["temperature", "humidity"].flatMap(
              kind => external.find(role => role.kind === kind)?.part ?? []
          )
        : []
    const lacking = external.filter(({ part }) => !part || !sensor.includes(part))
    const unwired = served.filter(role => role.fullName.includes("[int:") && !hasPins(role.kind))
    return {
        parts: served.flatMap(({ part, fullName }) => (part ? [{ part, fullName }] : [])),
        sensor,
        notes: [
            ...lacking.map(
                ({ name, kind }) =>
                    `The program needs ${name} (${kind}), a part on I2C, SPI or the Jacdac bus, which the emulated Pico lacks. \`cs162x sim\` can stand in for it.`
            ),
            ...unwired.map(
                ({ name, kind }) => `${name} (${kind}) runs, but nothing is on its pins.`
            ),
        ],
    }
}

/** Throws a UserError with the cause, if the program is miswired or starts no chip within `duration`. */
export function wiringOf(simulator: Simulator, program: Program, duration = 0): Wiring {
    const end = Math.min(Math.max(duration, SHORTEST_TRIAL_MS), LONGEST_TRIAL_MS)
    let wiring = wiringNow(simulator)
    let seen = simulator.chips
    // A restart or a reboot takes everything away again, so keep the most that there ever was.
    simulator.runFor(end, () => {
        const { chips, contacts } = simulator
        const gain = chips.length + contacts.size - wiring.chips.length - wiring.keys.length
        if (gain > 0 || (gain === 0 && chips !== seen)) wiring = wiringNow(simulator)
        seen = chips
        return false
    })
    if (simulator.isMiswired) throw new UserError(simulator.crash)
    const crash = simulator.crashReport && describeCrash(simulator.crashReport)
    if (!wiring.chips.length)
        throw new UserError(
            crash
                ? `nothing was checked: the trial run in the simulator, which finds the chips, crashed before any had started\n${crash}`
                : `nothing was checked: the program starts no chip in the first ${end / 1000} s of its trial run in the simulator`
        )
    const { notes = [], ...parts } = partsOf(simulator, program)
    if (crash)
        notes.push(
            `The trial run in the simulator crashed, so chips and keys that start after this are not checked:\n${crash}`
        )
    return {
        ...wiring,
        ...parts,
        pins: simulator.plainPins.used,
        notes,
        warnings: simulator.warnings,
    }
}
