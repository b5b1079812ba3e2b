import { EventEmitter } from "node:events"
import { Frame } from "../../src/sim/chip"
import { UserError } from "../support/user-error"
import { Circuit, Contact, Pad } from "./circuit"
import { CrashReport, ExceptionReader } from "./crash"
import { Usage } from "./devs/heap"
import { LogLine } from "./devs/log"
import { Settings } from "./devs/store"
import { Hardware } from "./hardware"
import { choicesOf, Part, PartValue, valueFor } from "./part"
import { PlainPins } from "./plain-pins"
import { ChipView, Screen, screensOf } from "./screen"

interface BoardEvents {
    log: LogLine
    /** Where a real board would do worse than this one, and the cure. */
    warning: string
    frame: { chip: ChipView; frame: Frame }
    /** A part has appeared, and the program has not read it yet. */
    part: Part
}

/** In bytes. A figure is missing where the board cannot tell it. */
export interface Memory {
    heap?: Usage
    bytecode?: Usage
}

export interface BoardOptions {
    /** Milliseconds that the board has been on when the run starts. */
    uptime?: number
    /** Stored before the program starts. */
    settings?: Settings
    /** Runs on through a crash, as a board does. */
    keepGoing?: boolean
    /** A falling edge on a chip's IRQ resets the board. */
    irqResets?: boolean
}

export const CRASHED = "the program crashed"
/** Just short of the 1.1 s that the runtime waits before it starts the program in its flash. */
export const AUTOSTART_MS = 1080
/** A short press must outlast a program's debouncing. */
export const SHORTEST_PRESS_MS = 120
const LOST_CLICKS =
    "a board polls an encoder only between fibers, and loses clicks that come within about 20 ms while the program draws. Do not count on every click, and fit pull-ups, as the runtime's are on only while it reads"

/** What the simulator and the emulated Pico have in common: a program, its chips, keys and parts. */
export abstract class Board {
    chips: ChipView[] = []
    /** Those of `startKeys` and `startKeypad`, and what each joins. */
    readonly contacts = new Map<string, Contact>()
    /** The names on each keypad, row by row. */
    keypads: string[][][] = []
    /** Stock parts and plain pins. Each appears when the program asks for it. */
    readonly parts: Part[] = []
    /** What the virtual chips and the timing checks objected to. */
    readonly violations: string[] = []
    /** Each is told once. */
    readonly warnings: string[] = []
    /** Why the run has ended, once it has. */
    crash: string | undefined
    /** Every crash of the program so far, with its time. */
    readonly crashes: (CrashReport & { at: number })[] = []
    /** How often the program has called `ds.restart()`. */
    restarts = 0
    /** How often the program has called `ds.reboot()`. */
    reboots = 0
    /** How often a watchdog has reset the board. */
    resets = 0
    flashWrites = 0
    /** How long after the run's start the program starts. */
    readonly startDelay: number = 0
    readonly circuit = new Circuit(
        gpio => this.padOf(gpio),
        (...pins) =>
            this.violate(
                `${pins.map(gpio => this.hardware.describe(gpio)).join(" and ")} are driven against each other through the keys`
            )
    )
    readonly plainPins: PlainPins
    private exceptions = new ExceptionReader()
    private lastReport: CrashReport | undefined
    private readonly events = new EventEmitter()
    /** When each key that is down was pressed, and when it is let go. */
    private readonly held = new Map<string, { since: number; until: number }>()
    private irqWasLow = false

    constructor(
        readonly hardware: Hardware,
        readonly options: BoardOptions
    ) {
        this.plainPins = new PlainPins(hardware, this.circuit, part => this.addPart(part))
    }

    /** Milliseconds since the run started, whatever the uptime was and across reboots. */
    abstract now(): number
    abstract memory(): Memory
    /** What the program has stored. */
    abstract get settings(): Settings
    /** Switches the board and its chips off and on, and runs until the program is about to start. */
    abstract cutPower(): void
    /** Puts every chip back to its power-on state, as a brown-out would. */
    abstract resetChips(): void
    abstract corruptRam(): void
    /** Stops the runtime until the board is reset. Pins stay as they are. */
    abstract hang(): void
    /** Runs for a few milliseconds, and not much past `limit`. */
    protected abstract step(limit: number): void
    protected abstract padOf(gpio: number): Pad
    /** Makes an input's `value`, or any part's `answering`, take effect. */
    protected abstract applyPart(part: Part): void
    /** Starts the processor afresh. The chips and the flash are as they were. */
    protected abstract resetProcessor(): void
    /** Makes the runtime take the program for crashed. Returns false if none is running. */
    protected abstract killProgram(): boolean

    /** Whether a knob is still on its way to where it was set. */
    get isTurning(): boolean {
        return false
    }

    /** The message of what ended the run, its place in the source and any advice. */
    get crashReport(): CrashReport | undefined {
        return this.crash ? this.lastReport : undefined
    }

    get keys(): string[] {
        return [...this.contacts.keys()]
    }

    /** The keys, then the stock buttons. */
    get pressable(): string[] {
        const buttons = this.parts.filter(part => part.control === "button")
        return [...this.keys, ...buttons.map(part => part.name)]
    }

    get outputs(): Record<string, PartValue> {
        const outputs = this.parts.filter(part => part.direction === "output")
        return Object.fromEntries(outputs.map(part => [part.name, part.value]))
    }

    get screens(): Screen[] {
        return screensOf(this.chips)
    }

    /** Returns a function that stops the listening. */
    on<Name extends keyof BoardEvents>(
        name: Name,
        listener: (event: BoardEvents[Name]) => void
    ): () => void {
        this.events.on(name, listener)
        return () => this.events.off(name, listener)
    }

    /** Throws a UserError that lists the choices, if there is no such part. */
    part(name: string, direction?: Part["direction"]): Part {
        const choices = this.parts.filter(part => !direction || part.direction === direction)
        const part = choices.find(part => part.name === name)
        if (part) return part
        const names = choices.map(part => part.name).join(", ")
        throw new UserError(
            `the program has no ${direction ?? "part"} ${name}; it has ${names || "none"}`
        )
    }

    /** Sets an input's reading. Throws a UserError that lists the choices, if it cannot. */
    set(name: string, value: unknown): void {
        const part = this.part(name, "input")
        const reading = valueFor(part, value)
        if (reading === undefined)
            throw new UserError(`${name} cannot be ${String(value)}; it takes ${choicesOf(part)}`)
        if (part.control === "knob" && reading !== part.value) this.warn(`${name}: ${LOST_CLICKS}`)
        part.value = reading
        if (!this.plainPins.apply(part)) this.applyPart(part)
    }

    /** Unplugs a part, or plugs it in again. */
    setAnswering(name: string, answering: boolean): void {
        const part = this.part(name)
        part.answering = answering
        if (!this.plainPins.apply(part)) this.applyPart(part)
    }

    /** Holds a key or a stock button down for `duration`, or with Infinity until it is released. */
    press(name: string, duration = SHORTEST_PRESS_MS): void {
        if (!this.pressable.includes(name)) return
        const since = this.held.get(name)?.since ?? this.now()
        this.held.set(name, { since, until: this.now() + Math.max(duration, SHORTEST_PRESS_MS) })
        this.setDown(name, true)
    }

    release(name: string): void {
        const press = this.held.get(name)
        if (press) press.until = press.since + SHORTEST_PRESS_MS
    }

    /** Ends the program as an uncaught exception would. Returns false if none is running. */
    crashProgram(name = "Error", message = "a crash that was asked for"): boolean {
        if (!this.killProgram()) return false
        for (const text of [`Exception: ${name}`, ` message: ${message}`])
            this.emit("log", { text, isError: true })
        this.programCrashed()
        return true
    }

    /** Runs until `time`, a crash, or `done`. Returns whether `done` came true. */
    runUntil(time: number, done?: () => boolean): boolean {
        while (this.now() < time && !this.crash) {
            this.step(time)
            for (const [name, press] of this.held) {
                if (this.now() < press.until) continue
                this.held.delete(name)
                this.setDown(name, false)
            }
            if (done?.()) return true
        }
        return false
    }

    runFor(duration: number, done?: () => boolean): boolean {
        return this.runUntil(this.now() + duration, done)
    }

    protected emit<Name extends keyof BoardEvents>(name: Name, event: BoardEvents[Name]): void {
        if (name === "log") this.exceptions.read(event as LogLine)
        this.events.emit(name, event)
    }

    /** What stops the program on a board goes among its own lines, and the rest apart from them. */
    protected warn(text: string, isFatal = false): void {
        if (this.warnings.includes(text)) return
        this.warnings.push(text)
        if (isFatal) this.emit("log", { text, isError: true })
        else this.emit("warning", text)
    }

    protected violate(text: string): void {
        if (!this.violations.includes(text)) this.violations.push(text)
    }

    protected addPart(part: Part): void {
        this.parts.push(part)
        this.emit("part", part)
    }

    /** A key that is held down stays so when the program starts it again. */
    protected addKey(name: string, contact: Contact): void {
        this.contacts.set(name, contact)
        this.setDown(name, this.held.has(name))
    }

    protected setDown(name: string, down: boolean): void {
        const contact = this.contacts.get(name)
        if (contact) this.circuit.setContact(contact, down)
        else if (this.pressable.includes(name)) this.set(name, down)
    }

    /** Ends the run, whatever the options. */
    protected stop(cause: string): void {
        this.crash = cause
        this.lastReport = this.exceptions.report(cause)
    }

    /** The log has told of the exception by now. */
    protected programCrashed(): void {
        this.crashes.push({ ...this.exceptions.report(CRASHED), at: this.now() })
        if (!this.options.keepGoing) this.stop(CRASHED)
        this.exceptions = new ExceptionReader()
    }

    /** Call it after each step. */
    protected followIrq(isLow: boolean): void {
        const fell = isLow && !this.irqWasLow
        this.irqWasLow = isLow
        if (fell && this.options.irqResets) this.resetByWatchdog("IRQ has reset the board")
    }

    protected resetByWatchdog(text: string): void {
        this.resets++
        this.emit("log", { text, isError: true })
        this.resetProcessor()
    }
}
