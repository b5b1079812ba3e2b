import { EventEmitter } from "node:events"
import { Frame } from "../../src/sim/chip"
import { LogLine } from "./devs/log"
import { ChipView, Screen, screensOf } from "./screen"

interface BoardEvents {
    log: LogLine
    frame: { chip: ChipView; frame: Frame }
}

/** A short press must outlast a program's debouncing. */
const SHORTEST_PRESS_MS = 120

/** What the simulator and the emulated Pico have in common: a program, its chips and its keys. */
export abstract class Board {
    chips: ChipView[] = []
    keys: string[] = []
    /** What the virtual chips and the timing checks objected to. */
    readonly violations: string[] = []
    /** Why the program has stopped, once it has. */
    crash: string | undefined
    /** How often the program has called `ds.reboot()`. */
    reboots = 0
    private readonly events = new EventEmitter()
    /** When each key that is down was pressed, and when it is let go. */
    private readonly held = new Map<string, { since: number; until: number }>()

    /** Milliseconds since the run started, whatever the uptime was and across reboots. */
    abstract now(): number
    /** Runs for a few milliseconds, and not much past `limit`. */
    protected abstract step(limit: number): void
    protected abstract setKey(index: number, down: boolean): void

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
        this.events.emit(name, event)
    }

    /** Holds a key down for `duration`, or with Infinity until it is released. */
    press(name: string, duration = SHORTEST_PRESS_MS): void {
        if (!this.keys.includes(name)) return
        const since = this.held.get(name)?.since ?? this.now()
        this.held.set(name, { since, until: this.now() + Math.max(duration, SHORTEST_PRESS_MS) })
        this.setKey(this.keys.indexOf(name), true)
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
                if (this.keys.includes(name)) this.setKey(this.keys.indexOf(name), false)
            }
            if (done?.()) return true
        }
        return false
    }

    runFor(duration: number, done?: () => boolean): boolean {
        return this.runUntil(this.now() + duration, done)
    }
}
