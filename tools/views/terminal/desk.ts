// All that the live terminal shows of a board, within its columns and lines.
import { Board } from "../../boards/board"
import { Part, showValue } from "../../boards/part"
import { broken, columnsOf, filled, padded } from "../../support/columns"
import { printable } from "../../support/user-error"
import { shortcutLabel, shortcutsFor } from "../shortcuts"
import { drawScreen } from "./screen"

export type Desk = Pick<Board, "screens" | "parts" | "pressable">

export interface Size {
    width: number
    height: number
}

const GAP = "   "

/** The inputs that are set, and not pressed. */
export function adjustable({ parts }: Desk): Part[] {
    return parts.filter(part => part.direction === "input" && part.control !== "button")
}

function describe(part: Part): string {
    return printable(`${part.name} ${showValue(part)}`)
}

function help(desk: Desk, chosen: Part | undefined, width: number): string[] {
    const inputs = adjustable(desk).map(part =>
        part === chosen ? `[${describe(part)}]` : describe(part)
    )
    const keys = shortcutsFor(desk.pressable).map(
        (shortcut, i) => `${shortcutLabel(shortcut) || "(no key)"} ${printable(desk.pressable[i])}`
    )
    if (inputs.length) keys.push("+ - change")
    if (inputs.length > 1) keys.push("tab next")
    return [...filled(inputs, GAP, width), ...filled([...keys, "q quit"], GAP, width)]
}

/** `chosen` is the input that + and - change. */
export function drawDesk(desk: Desk, { width, height }: Size, chosen?: Part): string[] {
    const outputs = desk.parts
        .filter(part => part.direction === "output")
        .map(part => (part.control === "lamp" ? (part.value ? "● " : "○ ") : "") + describe(part))
    const foot = help(desk, chosen, width)
    const glassesAbove = (lines: number): string[] => {
        const share = Math.floor((height - lines) / desk.screens.length)
        return desk.screens.flatMap(screen => drawScreen(screen, { width, height: share }))
    }

    let lines = glassesAbove(foot.length)
    const edge = Math.max(0, ...lines.map(columnsOf)) + 2
    if (outputs.length < lines.length && outputs.every(text => edge + columnsOf(text) <= width))
        outputs.forEach((text, i) => (lines[i + 1] = padded(lines[i + 1], edge) + text))
    else {
        foot.unshift(...filled(outputs, GAP, width))
        lines = glassesAbove(foot.length)
    }
    lines = [...lines, ...foot].flatMap(line => broken(line, width))
    if (lines.length <= height) return lines
    const cut = `… ${lines.length - height + 1} more lines; enlarge the terminal`
    return [...lines.slice(0, height - 1), cut.slice(0, width)]
}
