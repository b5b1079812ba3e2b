import { readSetting, writeSetting } from "@devicescript/settings"
import { LONGEST_SECONDS, Mode, SHORTEST_SECONDS, Snapshot } from "./timer"

/** Holds a whole number of seconds. Boards in the field have this, so it must stay readable. */
const KEY = "timerSeconds"
/** Holds a snapshot from just before a planned reboot until just after it, and otherwise 0 or nothing. */
const SNAPSHOT_KEY = "timerSnapshot"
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

export async function storeSnapshot(snapshot: Snapshot): Promise<void> {
    await writeSetting(SNAPSHOT_KEY, snapshot)
}

/** Gives it once, so that a later power cut does not bring an old countdown back. */
export async function takeSnapshot(): Promise<Snapshot> {
    const snapshot = await readSetting<Snapshot>(SNAPSHOT_KEY)
    if (!snapshot) return undefined
    // Deleting it would abort an ESP32.
    await writeSetting(SNAPSHOT_KEY, 0)
    const { mode, millisLeft } = snapshot
    const usable =
        [Mode.Setting, Mode.Running, Mode.Paused, Mode.Alarm].includes(mode) &&
        millisLeft === (millisLeft | 0) &&
        millisLeft >= 0 &&
        millisLeft <= LONGEST_SECONDS * 1000
    return usable ? snapshot : undefined
}
