import { Board } from "../../boards/board"
import { UserError } from "../../support/user-error"

/** A key press that is planned ahead. Times are in milliseconds. */
export interface Press {
    key: string
    at: number
    duration?: number
}

const SECONDS = String.raw`(\d+(?:\.\d+)?)`
const PRESS = new RegExp(`^(.+)@${SECONDS}(?:\\+${SECONDS})?$`)

/** Reads KEY@SECONDS, or KEY@SECONDS+HOLD. */
export function parsePress(text: string): Press {
    const match = PRESS.exec(text)
    if (!match)
        throw new UserError(
            `--press ${text}: write it as KEY@SECONDS or KEY@SECONDS+HOLD, such as up@1.5+2`
        )
    return {
        key: match[1],
        at: Number(match[2]) * 1000,
        duration: match[3] ? Number(match[3]) * 1000 : undefined,
    }
}

/** Runs until `time`, making the presses that fall due. Those are taken off the list. */
export function runWithPresses(board: Board, presses: Press[], time: number): void {
    presses.sort((a, b) => a.at - b.at)
    while (presses.length && presses[0].at <= time) {
        const [{ key, at, duration }] = presses.splice(0, 1)
        board.runUntil(at)
        if (board.crash) return
        if (!board.keys.includes(key))
            throw new UserError(
                `--press: at ${at / 1000} s the program has no key ${key}; it has ${board.keys.join(", ") || "none"}`
            )
        board.press(key, duration)
    }
    board.runUntil(time)
}
