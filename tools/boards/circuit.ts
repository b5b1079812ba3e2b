// What is outside the processor's pins: keys that join them, and parts that hold them at a level.
import { RELEASED } from "../../src/sim/chip"

/** What the processor does with a pin. Each is 0, 1 or RELEASED. */
export interface Pad {
    level: number
    pull: number
}

export const GROUND = -1
/** The two pins that a key joins. */
export type Contact = readonly [number, number]

export class Circuit {
    /** From 0 to 1. */
    private readonly sources = new Map<number, number>([[GROUND, 0]])
    private readonly closed = new Set<Contact>()
    private readonly watchers: ((gpio: number) => void)[] = []

    constructor(
        readonly padOf: (gpio: number) => Pad,
        private readonly shorted: (high: number, low: number) => void
    ) {}

    /** Calls `watcher` with each pin whose pad or level may have changed. */
    watch(watcher: (gpio: number) => void): void {
        this.watchers.push(watcher)
    }

    /** Holds a pin at a level from outside, or lets go of it. */
    hold(gpio: number, level: number | undefined): void {
        if (level === this.sources.get(gpio)) return
        if (level === undefined) this.sources.delete(gpio)
        else this.sources.set(gpio, level)
        this.changed(gpio)
    }

    setContact(contact: Contact, closed: boolean): void {
        if (closed) this.closed.add(contact)
        else this.closed.delete(contact)
        for (const gpio of contact) if (gpio !== GROUND) this.changed(gpio)
    }

    /** Call it when the processor has changed a pad. */
    changed(gpio: number): void {
        const net = this.netOf(gpio).filter(each => each !== GROUND)
        const [high, low] = [1, 0].map(level => net.find(each => this.padOf(each).level === level))
        if (high !== undefined && low !== undefined) this.shorted(high, low)
        for (const each of net) for (const watcher of this.watchers) watcher(each)
    }

    /** Undefined while it floats. */
    levelAt(gpio: number): number | undefined {
        const net = this.netOf(gpio)
        const pads = net.filter(each => each !== GROUND).map(this.padOf)
        const strongestFirst = [
            ...pads.map(pad => pad.level),
            ...net.map(each => this.sources.get(each) ?? RELEASED),
            ...pads.map(pad => pad.pull),
        ]
        return strongestFirst.find(level => level !== RELEASED)
    }

    /** With no diodes, current goes through any chain of keys, which is what makes a phantom key. */
    private netOf(gpio: number): number[] {
        const net = new Set([gpio])
        for (const reached of net)
            if (reached !== GROUND)
                for (const contact of this.closed)
                    if (contact.includes(reached)) for (const end of contact) net.add(end)
        return [...net]
    }
}
