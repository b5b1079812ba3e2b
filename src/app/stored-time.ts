import { readSetting, writeSetting } from "@devicescript/settings"
import { LONGEST_SECONDS, SHORTEST_SECONDS } from "./timer"

/** Holds a whole number of seconds. Boards in the field have this, so it must stay readable. */
const KEY = "timerSeconds"
const DEFAULT_SECONDS = 3 * 60

export async function loadSeconds(): Promise<number> {
    const seconds = await readSetting<number>(KEY)
    const usable =
        seconds === (seconds | 0) && seconds >= SHORTEST_SECONDS && seconds <= LONGEST_SECONDS
    return usable ? seconds : DEFAULT_SECONDS
}

export async function storeSeconds(seconds: number): Promise<void> {
    await writeSetting(KEY, seconds)
}
