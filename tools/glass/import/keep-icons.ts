// A new digit would move text and the other digits' numbers, and so break the program that goes
// with the module that is being replaced.
import { UserError } from "../../support/user-error"
import { Sheet } from "./file/workbook"
import { Imported, ImportOptions, importTable } from "./import"
import { Digit } from "./meaning/digits"
import { asIconAlone, iconsMadeDigits } from "./remake"
import { typed } from "./report"

export interface Remade extends Imported {
    /** The values of `--cell` that were added. */
    added: string[]
}

/** Imports a table in the place of `module`, whose icons do not become digits unasked. */
export function importOver(
    module: string,
    source: Buffer | Sheet[],
    options: ImportOptions
): Remade {
    const fresh = importTable(source, options)
    const names = iconsMadeDigits(module, fresh.digits)
    const added = names.map(asIconAlone)
    if (!added.length) return { ...fresh, added }
    const digitOf = (name: string): Digit | undefined =>
        fresh.digits.find(({ parts }) => parts.get("b")?.[0].icons.includes(name))
    try {
        const kept = importTable(source, { ...options, cell: [...(options.cell ?? []), ...added] })
        for (const name of names) {
            const { number, parts } = digitOf(name) as Digit
            const letters = [...parts.keys()]
                .filter(part => part.length === 1)
                .sort()
                .join("")
            kept.notes.push(
                `${name} stays an icon alone, as in the module that was replaced. To print numbers with it, give ${typed("--cell", `${name}=${number}${letters.toUpperCase()}`)}; a program then counts it among the digits.`
            )
        }
        return { ...kept, added }
    } catch (error) {
        if (!(error instanceof UserError)) throw error
        // A --field or --rows counts them, which is to ask for the digits.
        return { ...fresh, added: [] }
    }
}
