// What a pin table does not say: which digits make a field, and which a row.
import { PlainGlass } from "../plain"
import { UserError } from "../../support/user-error"
import { Assembly } from "./assemble"

export interface LayoutOptions {
    /** Each is NAME=FIRST-LAST, in the table's own digit numbers. */
    field?: string[]
    /** Digits in each row, such as `4,4`. */
    rows?: string
}

export function withLayout(
    { glass, firstDigit }: Assembly,
    { field = [], rows }: LayoutOptions
): PlainGlass {
    const count = glass.digits.length
    const fields = new Map<string, { first: number; length: number }>()
    for (const text of field) {
        const [, name, from, to] = /^(.+)=(\d+)(?:-(\d+))?$/.exec(text) ?? []
        const first = Number(from) - firstDigit
        const length = Number(to ?? from) - Number(from) + 1
        if (!(first >= 0 && length > 0 && first + length <= count))
            throw new UserError(
                `--field ${text}: write NAME=FIRST-LAST, with digits from ${firstDigit} to ${firstDigit + count - 1}`
            )
        if (fields.has(name)) throw new UserError(`--field ${name} is given twice`)
        fields.set(name, { first, length })
    }
    const lengths = rows?.split(",").map(Number)
    if (
        lengths &&
        !(
            lengths.every(n => Number.isInteger(n) && n > 0) &&
            lengths.reduce((a, b) => a + b) === count
        )
    )
        throw new UserError(
            `--rows ${rows}: give the digits in each row, such as 4,4; they must add up to ${count}`
        )
    return { ...glass, rows: lengths, fields: Object.fromEntries(fields) }
}
