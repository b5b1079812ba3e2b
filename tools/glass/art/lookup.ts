// From a name in a drawing to the parts that it stands for.
import { GlassModel } from "../model"
import { Part } from "../parts"
import { nameOf } from "./names"

/** Other spellings that a pin table may use, by the one that `nameOf` gives. */
// prettier-ignore
const SPELLINGS: Record<string, string | undefined> = {
    H: "UL", J: "UC", K: "UR", L: "LR", M: "LC", N: "LL", P: "DP", COLON: "COL", DPBEFORE: "DP-BEFORE",
}

/** Returns a function that gives no parts for a name that the glass lacks. */
export function lookupIn(glass: GlassModel, parts: Part[]): (name: string) => Part[] {
    const byName = (some: Part[]): Map<string, Part> =>
        new Map(some.map(part => [nameOf(glass, part).normalize(), part]))
    const icons = byName(parts.filter(part => part.digit === undefined))
    const segments = byName(parts.filter(part => part.digit !== undefined))

    const ofDigit = (number: number, letters: string): Part[] => {
        const each = (endings: string[]): Part[] => {
            const found = endings.flatMap(ending => segments.get(number + ending) ?? [])
            return found.length === endings.length ? found : []
        }
        const named = each([letters])
        if (named.length) return named
        if (letters === "COL") return each(["COL1", "COL2"])
        // Such as 1ADEG: one element for segments that are tied to one wire.
        const tied = each([...letters])
        return new Set(tied.map(part => String(part.wires))).size === 1 ? tied : []
    }

    return name => {
        const icon = icons.get(name.normalize())
        if (icon) return [icon]
        const [, number, letters] = /^(\d+)[-_. ]?(\D.*)$/.exec(name.toUpperCase()) ?? []
        return letters ? ofDigit(Number(number), SPELLINGS[letters] ?? letters) : []
    }
}
