const ARROWS: Record<string, string> = { up: "↑", down: "↓", left: "←", right: "→" }

/**
 * The keyboard key for each of a program's keys: an arrow for those named after one, the space bar
 * for the first of the rest, and digits after that.
 */
export function shortcutsFor(keys: string[]): string[] {
    let others = 0
    return keys.map(name =>
        Object.hasOwn(ARROWS, name) ? name : others++ ? String(others - 1) : "space"
    )
}

export function shortcutLabel(shortcut: string): string {
    return ARROWS[shortcut] ?? shortcut
}
