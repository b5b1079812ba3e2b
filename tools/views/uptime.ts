const DAY_MS = 86_400_000
const CLOCK_WRAP_MS = 2 ** 32

/** In milliseconds. Undefined if no running board could have been on for that long. */
export function uptimeOfDays(days: number): number | undefined {
    const milliseconds = Math.round(days * DAY_MS)
    return milliseconds >= 0 && milliseconds < CLOCK_WRAP_MS ? milliseconds : undefined
}
