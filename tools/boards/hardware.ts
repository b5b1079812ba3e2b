// Which pin carries what, from the board file and the program's configuration.
import { UserError } from "../support/user-error"
import { BoardFile } from "./devs/board-file"
import { Config } from "./devs/internals"

/** A stock part that the runtime serves on the board's own pins. */
export interface Service {
    /** Its Jacdac service, such as `relay`. */
    kind: string
    /** Its place among those of its kind, by which a role asks for it. */
    index: number
    name: string
    options: Config
    /** The GPIO of each option that is a pin. */
    pins: Record<string, number>
    /** `startOutput` has taken this buzzer for an output. */
    held?: boolean
}

export interface Claim {
    /** Such as `the relay heater`. */
    user: string
    /** Users of one group may share a pin, as chips share WR. */
    group?: string
}

const FIRST_SERVICE = 0x80
const SERVICES = 0x80
/** These feed a part, and one pin can feed several. */
const SUPPLIES = ["pinLow", "pinHigh", "pinEnable", "powerPin"]
const BUSES: Record<string, string> = {
    "i2c.pinSDA": "I2C's SDA",
    "i2c.pinSCL": "I2C's SCL",
    "jacdac.pin": "the Jacdac bus",
    "log.pinTX": "the log",
}

/** A fault in which pin carries what. */
export class WiringError extends UserError {}

export class Hardware {
    readonly services: Service[] = []
    /** The pins that script can use. */
    readonly names = new Map<number, string>()
    /** What the runtime drives a pin to before the program starts. */
    readonly startLevels = new Map<number, number>()
    readonly config: Config
    private readonly configured = new Map<number, Claim>()
    /** What the running program has started. */
    private readonly started = new Map<number, Claim>()

    /** Throws a WiringError for a pin that the configuration doubles, or that the board lacks. */
    constructor(
        readonly board: BoardFile,
        program: Config
    ) {
        const config = (this.config = { ...board.config, ...program })
        for (const [key, gpio] of Object.entries(config)) {
            const [, name] = /^pins\.([^@].*)/.exec(key) ?? []
            if (!name || typeof gpio !== "number") continue
            this.names.set(gpio, name)
            const level = config[`sPin.${name}`]
            if (level === 0 || level === 1) this.startLevels.set(gpio, level)
        }
        for (const [key, user] of Object.entries(BUSES))
            if (config[key] !== undefined) this.configure(config[key], { user })
        for (let at = FIRST_SERVICE; at < FIRST_SERVICE + SERVICES; at++)
            this.addService(String.fromCharCode(at))
    }

    get isEsp32(): boolean {
        return this.board.archId.startsWith("esp32")
    }

    get heapBytes(): number {
        return (this.board.archId === "esp32s2" ? 40 : 64) * 1024
    }

    get hasI2c(): boolean {
        return ["i2c.pinSDA", "i2c.pinSCL"].every(key => this.config[key] !== undefined)
    }

    /** Such as `GP4`, or `LCD_CS (GPIO 17)`. */
    describe(gpio: number): string {
        const name = this.board.name && this.names.get(gpio)
        return !name ? `GPIO ${gpio}` : name === `GP${gpio}` ? name : `${name} (GPIO ${gpio})`
    }

    /** The service that a role such as `heater[int:0]` binds to. */
    serviceOf(kind: string, fullName: string): Service | undefined {
        const index = Number(/\[int:(\d+)\]/.exec(fullName)?.[1])
        return this.services.find(service => service.kind === kind && service.index === index)
    }

    userOf(gpio: number): Claim | undefined {
        return this.configured.get(gpio) ?? this.started.get(gpio)
    }

    /** Gives a pin to script. Throws a WiringError if the board lacks it, or it has another user. */
    claim(gpio: number | undefined, claim: Claim): void {
        if (gpio !== undefined) this.requireFree(gpio, claim)
        if (this.board.name && !this.names.has(gpio ?? -1))
            throw new WiringError(
                `${claim.user} is on ${gpio === undefined ? "a pin that" : `GPIO ${gpio}, which`} the board ${this.board.name} lacks; script can use only the "pins" of a board file`
            )
        if (gpio !== undefined) this.started.set(gpio, claim)
    }

    requireFree(gpio: number, { user, group }: Claim): void {
        const other = this.userOf(gpio)
        if (!other || (group && other.group === group)) return
        const text = `${other.user} and ${user} are both on ${this.describe(gpio)}`
        // A board does let a program work the driver's pins itself, so only the simulator stops for that.
        throw !group && this.started.has(gpio) ? new UserError(text) : new WiringError(text)
    }

    /** The program starts again. */
    releasePins(): void {
        this.started.clear()
    }

    private configure(pin: string | number, claim: Claim): number {
        const gpio = typeof pin === "string" ? this.config[`pins.${pin}`] : pin
        if (typeof gpio !== "number" || !this.board.functions[gpio]?.length)
            throw new WiringError(
                `${claim.user} is on ${typeof pin === "string" ? pin : `GPIO ${pin}`}, which ${this.board.name ? `the board ${this.board.name} lacks` : "no board has"}`
            )
        this.requireFree(gpio, claim)
        this.configured.set(gpio, claim)
        return gpio
    }

    private addService(prefix: string): void {
        const entries = Object.entries(this.config).filter(([key]) => key.startsWith(prefix))
        const options = Object.fromEntries(entries.map(([key, value]) => [key.slice(1), value]))
        if (!options.service) return
        const kind = String(options.service).replace(/.*:/, "")
        const index = this.services.filter(service => service.kind === kind).length
        const isNamed = options.name !== undefined && options.name !== options.service
        const name = isNamed ? String(options.name) : `${kind}_${index}`
        const pins: Record<string, number> = {}
        for (const [option, pin] of Object.entries(options)) {
            if (!/^pin|Pin$/.test(option) || pin === undefined) continue
            const user = `the ${kind} ${name}${option === "pin" ? "" : `'s ${option}`}`
            pins[option] = this.configure(pin, {
                user,
                group: SUPPLIES.find(each => each === option),
            })
        }
        this.services.push({ kind, index, name, options, pins })
    }
}
