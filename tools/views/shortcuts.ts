const ARROWS: Record<string, string> = { up: "↑", down: "↓", left: "←", right: "→" }
/** The terminal quits on q. */
const LETTERS = [..."abcdefghijklmnoprstuvwxyz"]
const OWN = [..."0123456789*#.", ...LETTERS]

/**
 * The keyboard key for each of a program's keys: the arrow, digit, letter or keypad sign that it is
 * named after, or else the space bar for the first, then digits and letters. It is empty once those
 * run out.
 */
export function shortcutsFor(keys: string[]): string[] {
    const lower = keys.map(name => name.toLowerCase())
    const named = keys.map((name, i) => {
        if (Object.hasOwn(ARROWS, name)) return name
        return OWN.includes(lower[i]) && lower.indexOf(lower[i]) === i ? lower[i] : undefined
    })
    // Where some digits are themselves, none stands for anything else.
    const digits = named.some(key => /\d/.test(key ?? "")) ? "" : "123456789"
    const free = ["space", ...digits, ...LETTERS].filter(key => !named.includes(key))
    return named.map(key => key ?? free.shift() ?? "")
}

/** Empty if the key's name says it already. */
export function shortcutLabel(shortcut: string, name: string): string {
    return ARROWS[shortcut] ?? (shortcut === name.toLowerCase() ? "" : shortcut)
}
