import { stackOfNextFiber } from "../devs/fibers"
import { contextAddress } from "../devs/heap"
import { DebugInfo } from "../devs/internals"

export const STARVED_MS = 1000
export const STARVATION =
    "the program never lets the runtime run, for a second and more. It runs only when no fiber " +
    "is due, and meanwhile a board's stock parts and USB stop, and an ESP32 reboots after 5 s. " +
    "Sleep for at least 1 ms, and in fibers that keep each other busy, for longer than they all work"

/** Finds where the time goes while fibers keep the runtime from its turn. */
export class Profile {
    private readonly context: number | undefined
    /** For each stack that a fiber woke with, how long it then ran. */
    private readonly spent = new Map<string, number>()
    private last: { stack: string; time: number } | undefined

    constructor(
        private readonly memory: Uint8Array,
        private readonly debug?: DebugInfo
    ) {
        this.context = contextAddress(memory, 0)
    }

    /** Call it as a fiber is about to run. */
    sample(time: number): void {
        const { context, last, spent } = this
        if (context === undefined) return
        if (last) spent.set(last.stack, (spent.get(last.stack) ?? 0) + time - last.time)
        this.last = { stack: stackOfNextFiber(this.memory, context, this.debug).join("\n"), time }
    }

    /** As lines of the runtime's log. */
    busiestStack(): string[] {
        const [busiest] = [...this.spent].sort((a, b) => b[1] - a[1])
        return (busiest?.[0] ?? this.last?.stack ?? "").split("\n")
    }
}
