const ARROWS: Record<string, string> = { up: "↑", down: "↓", left: "←", right: "→" }
/** The terminal quits on q. */
const OTHERS = ["space", ..."123456789abcdefghijklmnoprstuvwxyz"]

/**
 * The keyboard key for each of a program's keys: an arrow for those named after one, the space bar
 * for the first of the rest, then digits and letters. It is empty once those run out.
 */
export function shortcutsFor(keys: string[]): string[] {
    let others = 0
    return keys.map(name => (Object.hasOwn(ARROWS, name) ? name : (OTHERS[others++] ?? "")))
}

export function shortcutLabel(shortcut: string): string {
    return ARROWS[shortcut] ?? shortcut
}
