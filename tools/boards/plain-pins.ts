// Pins that the program works itself, as parts that can be set and seen.
import { Circuit } from "./circuit"
import { Hardware } from "./hardware"
import { Part } from "./part"

export type PinUse = "output" | "input" | "analog"

const FRACTION = { min: 0, max: 1, step: 0.01 }
const LOOKS = {
    output: { direction: "output", control: "lamp" },
    input: { direction: "input", control: "switch" },
    analog: { direction: "input", control: "slider", range: FRACTION, usual: FRACTION },
} as const

export class PlainPins {
    readonly used: { gpio: number; use: PinUse; part: Part }[] = []

    constructor(
        private readonly hardware: Hardware,
        private readonly circuit: Circuit,
        private readonly added: (part: Part) => void
    ) {
        circuit.watch(changed => {
            for (const { gpio, use, part } of this.used)
                if (gpio === changed && use === "output") part.value = this.outputAt(gpio)
        })
    }

    /** Makes the pin a part, unless it is one already or belongs to another. */
    use(gpio: number, use: PinUse): void {
        const name = this.hardware.names.get(gpio)
        if (!name || this.hardware.userOf(gpio)) return
        const look = LOOKS[use]
        if (this.used.some(each => each.gpio === gpio && each.part.direction === look.direction))
            return
        const level = this.outputAt(gpio)
        const value = use === "input" ? level === 1 : level
        const part: Part = { name, kind: "pin", ...look, unit: "", value, answering: true }
        this.used.push({ gpio, use, part })
        this.added(part)
    }

    /** Returns whether the part is one of these. */
    apply(part: Part): boolean {
        const pin = this.used.find(each => each.part === part)
        if (pin && pin.use !== "output")
            this.circuit.hold(pin.gpio, part.answering ? Number(part.value) : undefined)
        return !!pin
    }

    /** The level of a pin that the board file drives from the start, by its name. */
    startedLevel(name: string): number | undefined {
        const { startLevels, names } = this.hardware
        const gpio = [...startLevels.keys()].find(gpio => names.get(gpio) === name)
        return gpio === undefined || this.hardware.userOf(gpio) ? undefined : this.outputAt(gpio)
    }

    /** A pin that floats feeds no load. */
    private outputAt(gpio: number): number {
        return Math.round(this.circuit.levelAt(gpio) ?? 0)
    }
}
