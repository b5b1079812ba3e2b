// The time between samples, which many files do not state. Every edge lies on a sample, so it shows.
import { Channel } from "./capture"

/** Some drivers hold CS high for no longer than this. */
export const AMPLE_PERIOD = 0.1
export const SAMPLE_FASTER = "Capture at 10 MHz or more."

/** Files round their times to a nanosecond at worst. */
const ROUNDING = 0.0015
/** Nothing finer bears on any limit. */
const FINEST = 0.01
const EDGES_A_CHANNEL = 20_000
const MOST_DIVISORS = 5000

function greatestDivisor(a: number, b: number): number {
    return b ? greatestDivisor(b, a % b) : a
}

/** For rounded times: the period near `guess` that every gap is a multiple of. Each longer gap makes it more exact. */
function fitted(gaps: number[], guess: number): number | undefined {
    let period = guess
    let error = (ROUNDING * guess) / gaps[0]
    for (const gap of gaps) {
        const steps = Math.round(gap / period)
        const slack = ROUNDING + steps * error
        if (slack > period / 2) break
        if (Math.abs(gap - steps * period) > slack) return undefined
        period = gap / steps
        error = ROUNDING / steps
    }
    return period
}

/** The longest period that the edges allow, so that a limit is never judged too finely. */
export function periodOf(channels: Channel[]): number {
    const times = Float64Array.from(
        channels.flatMap(({ times, length }) => [
            ...times.subarray(1, Math.min(length, EDGES_A_CHANNEL)),
        ])
    ).sort()
    const nanoseconds = new Set(times.map((time, i) => Math.round((time - times[i - 1]) * 1000)))
    const exact = [...nanoseconds].filter(gap => gap > 0).sort((a, b) => a - b)
    const common = exact.reduce(greatestDivisor, 0) / 1000
    if (common >= FINEST) return common
    const gaps = exact.map(gap => gap / 1000)
    for (let divisor = 1; divisor <= MOST_DIVISORS && gaps[0] / divisor >= FINEST; divisor++) {
        const period = fitted(gaps, gaps[0] / divisor)
        if (period) return Number(period.toPrecision(4))
    }
    return FINEST
}
