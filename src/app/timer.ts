// The kitchen timer's logic. It knows no display, no buzzer and no clock but the `now` it is given.

export enum Mode {
    Setting,
    Running,
    Paused,
    Alarm,
}

export type Sound = "click" | "confirm" | "alarm"

/** What a reboot must not lose, apart from the set time. */
export interface Snapshot {
    mode: Mode
    millisLeft: number
    asleep: boolean
}

export const SHORTEST_SECONDS = 5
export const LONGEST_SECONDS = 99 * 60
const MINUTE_MS = 60_000
const SLEEP_AFTER_MS = MINUTE_MS
const SLEEP_PAUSED_AFTER_MS = 10 * MINUTE_MS
const SETTLED_AFTER_MS = 5000

/** Short times are set finely and long ones quickly. */
function stepAbove(seconds: number): number {
    if (seconds < 60) return 5
    if (seconds < 5 * 60) return 15
    return seconds < 20 * 60 ? 30 : 60
}

export class KitchenTimer {
    mode = Mode.Setting
    asleep = false
    /** While running. Counting to a deadline, never by ticks, is what keeps it from drifting. */
    private deadline = 0
    /** While paused. */
    private remaining = 0
    /** A press that woke the timer or ended something, or that the alarm overtook, does no more, however long it is held. */
    private ignoreRepeats = false

    constructor(
        /** The time that is set. */
        public seconds: number,
        private lastKey: number
    ) {}

    /** `key` is start, up or down. Returns the sound to make, if any. */
    press(key: string, repeated: boolean, now: number): Sound {
        this.lastKey = now
        // A press that comes between the deadline and its tick must not swallow the alarm.
        if (this.tick(now)) return "alarm"
        if (repeated && this.ignoreRepeats) return undefined
        const cancels = this.mode === Mode.Alarm || (this.mode === Mode.Paused && key !== "start")
        this.ignoreRepeats = this.asleep || cancels
        if (this.asleep) this.asleep = false
        else if (cancels) this.mode = Mode.Setting
        else if (key === "start") return this.startOrPause(now)
        else if (!this.adjust(key === "up", now)) return undefined
        return "click"
    }

    /** Lets time pass. Returns the sound to make, if any. */
    tick(now: number): Sound {
        if (this.mode === Mode.Running && now >= this.deadline) {
            this.mode = Mode.Alarm
            this.ignoreRepeats = true
            return "alarm"
        }
        const idle = now - this.lastKey
        if (this.mode === Mode.Setting && idle >= SLEEP_AFTER_MS) this.asleep = true
        if (this.mode === Mode.Paused && idle >= SLEEP_PAUSED_AFTER_MS) this.asleep = true
        return undefined
    }

    /** Rounded up, so that zero shows only with the alarm. */
    secondsShown(now: number): number {
        if (this.mode === Mode.Setting) return this.seconds
        return Math.ceil(this.millisLeft(now) / 1000)
    }

    /** How long the seconds shown stay as they are, if no key is pressed. */
    steadyFor(now: number): number {
        if (this.mode !== Mode.Running) return Infinity
        return (Math.max(this.millisLeft(now) - 1, 0) % 1000) + 1
    }

    /** Whether the user is done with the set time, so that storing it will not wear the flash. */
    isSettled(now: number): boolean {
        return this.mode !== Mode.Setting || now - this.lastKey >= SETTLED_AFTER_MS
    }

    /** Whether nobody would notice a reboot. A paused countdown is still somebody's. */
    isQuiet(): boolean {
        return this.asleep && this.mode === Mode.Setting
    }

    snapshot(now: number): Snapshot {
        return { mode: this.mode, millisLeft: this.millisLeft(now), asleep: this.asleep }
    }

    /** Carries on from a snapshot that was taken at the time `taken`. */
    resume(snapshot: Snapshot, taken: number): void {
        this.mode = snapshot.mode
        this.asleep = snapshot.asleep
        this.remaining = snapshot.millisLeft
        this.deadline = taken + snapshot.millisLeft
    }

    private millisLeft(now: number): number {
        return this.mode === Mode.Paused ? this.remaining : Math.max(this.deadline - now, 0)
    }

    private startOrPause(now: number): Sound {
        if (this.mode === Mode.Running) {
            this.remaining = this.millisLeft(now)
            this.mode = Mode.Paused
            return "click"
        }
        this.deadline = now + (this.mode === Mode.Paused ? this.remaining : this.seconds * 1000)
        this.mode = Mode.Running
        return "confirm"
    }

    /** Returns false at the end of the range. */
    private adjust(up: boolean, now: number): boolean {
        if (this.mode === Mode.Running) {
            const left = this.millisLeft(now) + (up ? MINUTE_MS : -MINUTE_MS)
            if (left <= 0 || left > LONGEST_SECONDS * 1000) return false
            this.deadline = now + left
            return true
        }
        const wanted = this.seconds + (up ? stepAbove(this.seconds) : -stepAbove(this.seconds - 1))
        const seconds = Math.constrain(wanted, SHORTEST_SECONDS, LONGEST_SECONDS)
        if (seconds === this.seconds) return false
        this.seconds = seconds
        return true
    }
}
