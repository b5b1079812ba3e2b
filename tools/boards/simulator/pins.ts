// The simulated processor's pads, as the program's `setMode` and `value` work them.
import { RELEASED } from "../../../src/sim/chip"
import { Board } from "../board"
import { Pad } from "../circuit"

// A mode is a base in its low four bits, and a pull or an output's level in those above.
const INPUT = 1
const OUTPUT = 2
const ANALOG = 3
const UP = 0x10
const DOWN = 0x20
const BASE = 0xf

export class SimulatedPins {
    private readonly modes = new Map<number, number>()

    constructor(
        private readonly board: Board,
        private readonly warn: (text: string) => void
    ) {}

    padOf(gpio: number): Pad {
        const mode = this.modes.get(gpio) ?? 0
        if ((mode & BASE) === OUTPUT) return { level: mode & UP ? 1 : 0, pull: RELEASED }
        return { level: RELEASED, pull: mode & UP ? 1 : mode & DOWN ? 0 : RELEASED }
    }

    /** As the runtime leaves them when it starts a program. */
    reset(): void {
        const { startLevels } = this.board.hardware
        for (const gpio of this.modes.keys()) this.put(gpio, 0)
        for (const [gpio, level] of startLevels) this.put(gpio, OUTPUT | (level ? UP : DOWN))
    }

    /** The driver does this to a key's pin, where the host does not see it. */
    pullUp(gpio: number): void {
        this.put(gpio, INPUT | UP)
    }

    /** Returns false for a mode that the pin does not have. */
    setMode(gpio: number, mode: number): boolean {
        const { hardware, plainPins } = this.board
        const base = mode & BASE
        const isDigital = base <= OUTPUT && [0, UP, DOWN].includes(mode - base)
        const isAnalog = mode === ANALOG && hardware.board.functions[gpio].includes("analogIn")
        if (!isDigital && !isAnalog) return false
        // A keypad's own scanning comes through here, and a program may look at a key's pin.
        const group = hardware.userOf(gpio)?.group
        const mayShare =
            group === "keypad" || (base !== OUTPUT && (group === "keys" || group === "lcd"))
        if (!mayShare) hardware.requireFree(gpio, { user: "the program's own setMode" })
        this.put(gpio, mode)
        if (base === OUTPUT) plainPins.use(gpio, "output")
        return true
    }

    read(gpio: number): number | undefined {
        const { hardware, plainPins, circuit } = this.board
        const base = (this.modes.get(gpio) ?? 0) & BASE
        if (base !== INPUT && base !== ANALOG) return undefined
        plainPins.use(gpio, base === INPUT ? "input" : "analog")
        const level = circuit.levelAt(gpio)
        if (base === ANALOG) return level ?? 0
        if (level === undefined && !hardware.userOf(gpio))
            this.warn(
                `${hardware.describe(gpio)} is read while it floats, which on a board gives any level; use InputPullUp or InputPullDown, or set the pin`
            )
        return Math.round(level ?? 1)
    }

    private put(gpio: number, mode: number): void {
        this.modes.set(gpio, mode)
        this.board.circuit.changed(gpio)
    }
}
