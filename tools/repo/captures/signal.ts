// Made-up bus traffic, for the decoder's tests and its benchmark. It shares nothing with the driver.

export const [CS, WR, DATA, RD] = [1, 2, 4, 8]

/** From `time` on, in microseconds or in samples, each channel is at its bit of `levels`. */
export type Row = [time: number, levels: number]

/** A frame's clocks, with 0 and 1 for WR and L and H for RD; or a pause in microseconds. */
export type Step = string | number

/** In microseconds. */
export const EASY = { pulse: 5, dataDelay: 1, csSetup: 2, csHold: 2, csHigh: 10 }

function binary(value: number, length: number): string {
    return value.toString(2).padStart(length, "0")
}

export function commands(...codes: number[]): string {
    return "100" + codes.map(code => binary(code << 1, 9)).join("")
}

/** `nibbles` is a hex digit for each. */
export function write(address: number, nibbles: string, addressBits = 6): string {
    const lowFirst = [...nibbles].flatMap(digit => [...binary(parseInt(digit, 16), 4)].reverse())
    return "101" + binary(address, addressBits) + lowFirst.join("")
}

export function read(address: number, nibbles: string): string {
    const bits = write(address, nibbles)
    return "110" + bits.slice(3, 9) + bits.slice(9).replaceAll("0", "L").replaceAll("1", "H")
}

export function* rowsOf(steps: Iterable<Step>, changes: Partial<typeof EASY> = {}): Generator<Row> {
    const { pulse, dataDelay, csSetup, csHold, csHigh } = { ...EASY, ...changes }
    let [time, levels] = [0, CS | WR | DATA | RD]
    const after = (wait: number, wire: number, high: boolean): Row => [
        (time += wait),
        (levels = high ? levels | wire : levels & ~wire),
    ]
    yield [time, levels]
    for (const step of steps) {
        if (typeof step === "number") {
            yield after(step, CS, true)
            continue
        }
        yield after(0, CS, false)
        let wait = csSetup
        for (const bit of step) {
            const [clock, half] = bit > "1" ? [RD, 2 * pulse] : [WR, pulse]
            yield after(wait, clock, false)
            yield after(dataDelay, DATA, bit === "1" || bit === "H")
            yield after(half - dataDelay, clock, true)
            wait = half
        }
        yield after(csHold, CS, true)
        time += csHigh
    }
}

/** As an analyser sees them: a row for each sample that differs, and one for the last. */
export function* sampled(rows: Iterable<Row>, rate: number): Generator<Row> {
    let held: Row | undefined
    let written: number | undefined
    for (const [time, levels] of rows) {
        const sample = Math.max(Math.ceil((time * rate) / 1e6 - 1e-4), 0)
        if (held && held[0] < sample && held[1] !== written) {
            yield held
            written = held[1]
        }
        held = [sample, levels]
    }
    if (held) yield held
}
