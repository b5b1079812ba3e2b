import { Board } from "../../boards/board"
import { drawScreen } from "./screen"
import { printable } from "../../support/user-error"
import { Press, runWithPresses } from "./presses"

const SAMPLE_MS = 10

/** Runs as fast as it can, and prints the glass each time that it changes. */
export function playPlain(board: Board, presses: Press[], end: number): void {
    const stamp = (): string => `${(board.now() / 1000).toFixed(2)} s`
    const printed: string[] = []
    const tones: number[] = []
    const printChanges = (evenIfBlank: boolean): void =>
        board.screens.forEach(({ glass, chips }, index) => {
            const { tone } = chips[0].state
            if (tone && tone !== tones[index]) console.log(`${stamp()}  ♪ ${tone / 1000} kHz`)
            tones[index] = tone
            const blank = chips.every(chip => !chip.state.commons || !chip.ram.some(Boolean))
            if (blank && !printed[index] && !evenIfBlank) return
            const silent = chips.map(chip => ({ ...chip, state: { ...chip.state, tone: 0 } }))
            const picture = drawScreen({ glass, chips: silent }).join("\n")
            if (picture !== printed[index]) console.log(`${picture}  ${stamp()}`)
            printed[index] = picture
        })
    board.on("log", line => (line.isError ? console.error : console.log)(printable(line.text)))
    while (board.now() < end && !board.crash && !board.violations.length) {
        runWithPresses(board, presses, Math.min(end, board.now() + SAMPLE_MS))
        printChanges(false)
    }
    printChanges(true)
}
