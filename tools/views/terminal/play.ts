import { Board } from "../../boards/board"
import { UserError } from "../../support/user-error"
import { playLive } from "./live"
import { playPlain } from "./plain"
import { Press } from "./presses"

export interface PlayOptions {
    seconds?: number
    press?: Press[]
}

/** Where nobody can press q, a run has to end by itself. */
export const PLAIN_SECONDS = 10

/** Shows a board until its time is up, and fails if the program crashed or broke the chip's rules. */
export async function play(board: Board, { seconds, press = [] }: PlayOptions): Promise<void> {
    if (process.stdout.isTTY) await playLive(board, press, (seconds ?? Infinity) * 1000)
    else playPlain(board, press, (seconds ?? PLAIN_SECONDS) * 1000)
    const faults = [
        ...board.violations.map(violation => `violation: ${violation}`),
        board.crash,
    ].filter(Boolean)
    if (faults.length) throw new UserError(faults.join("\n"))
}
