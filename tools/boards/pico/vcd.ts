/** A Value Change Dump of one-bit wires, for PulseView and GTKWave. */
export class Waveform {
    private readonly changes: string[] = []
    private readonly levels = new Map<number, boolean>()
    private readonly wires = new Map<number, { label: string; startsHigh: boolean }>()
    private tick = 0

    /** Returns false if the wire is there already. */
    add(gpio: number, name: string, startsHigh: boolean): boolean {
        if (this.wires.has(gpio)) return false
        // A name is one word of ASCII.
        const label = `${name}_GP${gpio}`.replace(/\W/g, "_").replace(/^(GP\d+)_\1$/, "$1")
        this.wires.set(gpio, { label, startsHigh })
        this.levels.set(gpio, startsHigh)
        return true
    }

    record(micros: number, gpio: number, high: boolean): void {
        if (!this.wires.has(gpio) || high === this.levels.get(gpio)) return
        this.levels.set(gpio, high)
        const tick = ticks(micros)
        if (tick > this.tick) this.changes.push(`#${(this.tick = tick)}`)
        this.changes.push(`${high ? 1 : 0}${identifier(gpio)}`)
    }

    text(endMicros: number): string {
        const wires = [...this.wires]
        return [
            "$timescale 100 ns $end",
            "$scope module pico $end",
            ...wires.map(([gpio, { label }]) => `$var wire 1 ${identifier(gpio)} ${label} $end`),
            "$upscope $end",
            "$enddefinitions $end",
            "#0",
            ...wires.map(([gpio, { startsHigh }]) => `${Number(startsHigh)}${identifier(gpio)}`),
            ...this.changes,
            `#${Math.max(ticks(endMicros), this.tick + 1)}`,
            "",
        ].join("\n")
    }
}

function ticks(micros: number): number {
    return Math.round(micros * 10)
}

function identifier(gpio: number): string {
    return String.fromCharCode("A".charCodeAt(0) + gpio)
}
