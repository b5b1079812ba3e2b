// Arguments and options that several commands share.
import { Command, InvalidArgumentError } from "commander"
import { PLAIN_SECONDS } from "../views/terminal/play"
import { parsePress, Press } from "../views/terminal/presses"

export const DEFAULT_PROGRAM = "src/main.ts"

function seconds(text: string): number {
    if (!(Number(text) > 0 && Number(text) < Infinity))
        throw new InvalidArgumentError("Give a number above zero.")
    return Number(text)
}

const DAY_MS = 86_400_000
const CLOCK_WRAP_MS = 2 ** 32

/** Days, as milliseconds. */
function uptime(text: string): number {
    const milliseconds = Math.round(Number(text) * DAY_MS)
    if (!text.trim() || !(milliseconds >= 0 && milliseconds < CLOCK_WRAP_MS))
        throw new InvalidArgumentError(
            "Give a number of days from 0 to 49.710269, when the runtime's clock wraps."
        )
    return milliseconds
}

export function wholeNumberUpTo(most: number): (text: string) => number {
    return text => {
        if (!/^\d+$/.test(text) || Number(text) > most)
            throw new InvalidArgumentError(`Give a whole number from 0 to ${most}.`)
        return Number(text)
    }
}

export function withPlayOptions(command: Command): Command {
    return command
        .option(
            "--seconds <n>",
            `stop after this much of the board's time (default: never on a terminal, else ${PLAIN_SECONDS})`,
            seconds
        )
        .option(
            "--press <key@seconds[+hold]>",
            "press a key at that time; may be repeated",
            (text, earlier: Press[] = []) => [...earlier, parsePress(text)]
        )
        .option("--uptime <days>", "start as a board that has been on for this long", uptime)
}
