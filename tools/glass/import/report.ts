// What the importer tells the user, and the wording that its messages share.
import { joinCommand } from "../../support/shell-words"

export interface Report {
    /** How the table was understood, and what no table can tell. */
    notes: string[]
    /** What may have been misread. Each says how to settle it. */
    warnings: string[]
}

/** An option as it would be typed into a shell. */
export function typed(flag: string, value: string): string {
    return joinCommand([flag, value])
}

/** Such as "a, b and c". */
export function listed(items: (string | number)[]): string {
    return items.length > 1
        ? `${items.slice(0, -1).join(", ")} and ${items[items.length - 1]}`
        : items.join("")
}
