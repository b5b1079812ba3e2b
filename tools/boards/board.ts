import { EventEmitter } from "node:events"
import { Frame } from "../../src/sim/chip"
import { UserError } from "../support/user-error"
import { CrashReport, ExceptionReader } from "./crash"
import { Usage } from "./devs/heap"
import { LogLine } from "./devs/log"
import { choicesOf, Part, PartValue, valueFor } from "./part"
import { ChipView, Screen, screensOf } from "./screen"

interface BoardEvents {
    log: LogLine
    frame: { chip: ChipView; frame: Frame }
    /** A part has appeared, and the program has not read it yet. */
    part: Part
}

/** In bytes. A figure is missing where the board cannot tell it. */
export interface Memory {
    heap?: Usage
    bytecode?: Usage
}

/** A short press must outlast a program's debouncing. */
const SHORTEST_PRESS_MS = 120

/** What the simulator and the emulated Pico have in common: a program, its chips, keys and parts. */
export abstract class Board {
    chips: ChipView[] = []
    /** Those of `startKeys`. */
    keys: string[] = []
    /** The stock parts that the board serves. Each appears when the program asks for it. */
    parts: Part[] = []
    /** What the virtual chips and the timing checks objected to. */
    readonly violations: string[] = []
    /** Why the program has stopped, once it has. */
    crash: string | undefined
    /** How often the program has called `ds.reboot()`. */
    reboots = 0
    protected readonly simulated: boolean = false
    protected exceptions = new ExceptionReader()
    private readonly events = new EventEmitter()
    /** When each key that is down was pressed, and when it is let go. */
    private readonly held = new Map<string, { since: number; until: number }>()

    /** Milliseconds since the run started, whatever the uptime was and across reboots. */
    abstract now(): number
    /** Runs for a few milliseconds, and not much past `limit`. */
    protected abstract step(limit: number): void
    protected abstract setKey(index: number, down: boolean): void

    /** Makes an input's `value`, or any part's `answering`, take effect. A board with parts overrides it. */
    protected applyPart(part: Part): void {
        throw new UserError(`this board cannot change ${part.name}`)
    }

    memory(): Memory {
        return {}
    }

    /** The crash's message, its place in the source and any advice. */
    get crashReport(): CrashReport | undefined {
        return this.crash ? this.exceptions.report(this.crash, this.simulated) : undefined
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

    on<Name extends keyof BoardEvents>(
        name: Name,
        listener: (event: BoardEvents[Name]) => void
    ): void {
        this.events.on(name, listener)
    }

    protected emit<Name extends keyof BoardEvents>(name: Name, event: BoardEvents[Name]): void {
        if (name === "log") this.exceptions.read(event as LogLine)
        this.events.emit(name, event)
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
        part.value = reading
        this.applyPart(part)
    }

    /** Unplugs a part, or plugs it in again. */
    setAnswering(name: string, answering: boolean): void {
        const part = this.part(name)
        part.answering = answering
        this.applyPart(part)
    }

    /** Holds a key or a stock button down for `duration`, or with Infinity until it is released. */
    press(name: string, duration = SHORTEST_PRESS_MS): void {
        if (!this.pressable.includes(name)) return
        const since = this.held.get(name)?.since ?? this.now()
        this.held.set(name, { since, until: this.now() + Math.max(duration, SHORTEST_PRESS_MS) })
        this.setDown(name, true)
    }

    private setDown(name: string, down: boolean): void {
        if (this.keys.includes(name)) this.setKey(this.keys.indexOf(name), down)
        else if (this.pressable.includes(name)) this.set(name, down)
    }

    protected isHeld(name: string): boolean {
        return this.held.has(name)
    }

    release(name: string): void {
        const press = this.held.get(name)
        if (press) press.until = press.since + SHORTEST_PRESS_MS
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
}
