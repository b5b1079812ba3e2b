import { Board } from "../../boards/board"
import { UserError } from "../../support/user-error"
import { playLive } from "./live"
import { playPlain } from "./plain"
import { Press } from "./presses"

export interface PlayOptions {
    seconds?: number
    press?: Press[]
    /** In milliseconds. It is for whoever starts the board. */
    uptime?: number
}

/** Where nobody can press q, a run has to end by itself. */
export const PLAIN_SECONDS = 10

/** Shows a board until its time is up, and fails if the program crashed or broke the chip's rules. */
export async function play(board: Board, { seconds, press = [] }: PlayOptions): Promise<void> {
    const live = process.stdout.isTTY
    const end = (seconds ?? (live ? Infinity : PLAIN_SECONDS)) * 1000
    const late = press.find(({ at }) => at >= end)
    if (late)
        throw new UserError(
            `--press ${late.key}@${late.at / 1000}: the run ends at ${end / 1000} s; make it longer with --seconds`
        )
    if (live) await playLive(board, press, end)
    else playPlain(board, press, end)
    const faults = [
        ...board.violations.map(violation => `violation: ${violation}`),
        board.crash,
    ].filter(Boolean)
    if (faults.length) throw new UserError(faults.join("\n"))
}
