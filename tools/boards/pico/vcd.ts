/** A Value Change Dump of one-bit wires, for PulseView and GTKWave. */
export class Waveform {
    private readonly changes: string[] = []
    private readonly levels = new Map<number, boolean>()
    private tick = 0

    /** `names` has the wires to record, by GPIO number. All start high. */
    constructor(private readonly names: Map<number, string>) {}

    record(micros: number, gpio: number, high: boolean): void {
        if (!this.names.has(gpio) || high === (this.levels.get(gpio) ?? true)) return
        this.levels.set(gpio, high)
        const tick = ticks(micros)
        if (tick > this.tick) this.changes.push(`#${(this.tick = tick)}`)
        this.changes.push(`${high ? 1 : 0}${identifier(gpio)}`)
    }

    text(endMicros: number): string {
        const wires = [...this.names]
        return [
            "$timescale 100 ns $end",
            "$scope module pico $end",
            ...wires.map(([gpio, name]) => `$var wire 1 ${identifier(gpio)} ${name} $end`),
            "$upscope $end",
            "$enddefinitions $end",
            "#0",
            ...wires.map(([gpio]) => `1${identifier(gpio)}`),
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
