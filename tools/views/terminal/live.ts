import { emitKeypressEvents } from "node:readline"
import { setTimeout as sleep } from "node:timers/promises"
import { Board } from "../../boards/board"
import { drawScreen } from "./screen"
import { shortcutLabel, shortcutsFor } from "../shortcuts"
import { printable } from "../../support/user-error"
import { Press, runWithPresses } from "./presses"

const FRAME_MS = 25
/** A board that cannot keep up runs slow, rather than in leaps. */
const LONGEST_STEP_MS = 100
const HIDE_CURSOR_NO_WRAP = "\x1b[?25l\x1b[?7l"
const SHOW_CURSOR_WRAP = "\x1b[?25h\x1b[?7h"

function help(board: Board): string {
    const keys = shortcutsFor(board.keys).map(
        (shortcut, i) => `${shortcutLabel(shortcut)} ${printable(board.keys[i])}`
    )
    return [...keys, "q quit"].join("   ")
}

/** Returns the function that gives the keyboard back. */
function takeKeyboard(board: Board, quit: () => void): () => void {
    const input = process.stdin
    if (!input.isTTY) return () => undefined
    emitKeypressEvents(input)
    input.setRawMode(true)
    input.on("keypress", (_, key: { name?: string; ctrl?: boolean }) => {
        if (key.name === "q" || (key.ctrl && key.name === "c")) return quit()
        const shortcut = key.name === "return" ? "space" : (key.name ?? "")
        board.press(board.keys[shortcutsFor(board.keys).indexOf(shortcut)])
    })
    return () => input.setRawMode(false).pause()
}

/** Runs in real time, with the glass redrawn in place below the log. */
export async function playLive(board: Board, presses: Press[], end: number): Promise<void> {
    const output = process.stdout
    let log = ""
    let drawn: string[] = []
    const quit = (): void => void (end = 0)
    board.on("log", line => (log += printable(line.text) + "\n"))
    const giveKeyboardBack = takeKeyboard(board, quit)
    process.once("SIGINT", quit).once("SIGTERM", quit)
    try {
        for (
            let last = performance.now();
            board.now() < end && !board.crash && !board.violations.length;
        ) {
            await sleep(FRAME_MS)
            const now = performance.now()
            runWithPresses(
                board,
                presses,
                Math.min(end, board.now() + Math.min(now - last, LONGEST_STEP_MS))
            )
            last = now
            const lines = [...board.screens.flatMap(drawScreen), help(board)].slice(
                0,
                Math.max((output.rows || Infinity) - 1, 1)
            )
            if (!log && lines.join() === drawn.join()) continue
            const erase = drawn.length ? `\x1b[${drawn.length}F\x1b[J` : ""
            output.write(`${erase}${log}${HIDE_CURSOR_NO_WRAP}${lines.join("\n")}\n\x1b[?7h`)
            drawn = lines
            log = ""
        }
    } finally {
        output.write(SHOW_CURSOR_WRAP)
        giveKeyboardBack()
    }
}
