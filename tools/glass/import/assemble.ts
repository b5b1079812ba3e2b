// Gathers wired cells into digits, icons and bar graphs, and checks that each digit is whole.
import { segmentNames } from "../../../src/display/segments"
import { PlainGlass } from "../plain"
import { complain, describe } from "./cells"
import { digitPartOf, iconNameOf, Letters, MARKS } from "./names"
import { WiredCell } from "./wires"

type Parts = Map<string, WiredCell>

export interface Assembly {
    glass: PlainGlass
    /** The table's number for the leftmost digit. */
    firstDigit: number
}

const AS_ICON = "If it is an icon, write icon: before its name."

function addOnce(parts: Parts, name: string, part: WiredCell): void {
    const twin = parts.get(name)
    if (twin) complain(part.cell, `it is also in ${describe(twin.cell)}`)
    parts.set(name, part)
}

function digitOf(number: number, parts: Parts): PlainGlass["digits"][number] {
    const given = [...parts.keys()].filter(name => !MARKS.includes(name))
    const misfits = (names: string[]): number =>
        names.length + given.length - 2 * given.filter(name => names.includes(name)).length
    const [names] = [7, 14, 16].map(segmentNames).sort((a, b) => misfits(a) - misfits(b))
    for (const [name, { cell }] of parts) {
        if (!names.includes(name) && !MARKS.includes(name))
            complain(
                cell,
                `digit ${number} has ${names.length} segments, and ${name} is not one. A point is ${number}DP, and --letters renames segments. ${AS_ICON}`
            )
        if (name === "colonLower" && !parts.has("colon"))
            complain(cell, `its upper dot, ${number}COL1, is missing`)
    }
    const missing = names.filter(name => !parts.has(name))
    if (missing.length) {
        const advice =
            parts.size === 1
                ? ` ${AS_ICON}`
                : names.length > 7
                  ? " If the maker's letters differ, give --letters."
                  : ""
        const list = missing.map(name => number + name.toUpperCase()).join(", ")
        complain(
            (parts.get(given[0]) ?? [...parts.values()][0]).cell,
            `its digit has no ${list}.${advice}`
        )
    }
    const present = [...names, ...MARKS].filter(name => parts.has(name))
    return Object.fromEntries(present.map(name => [name, parts.get(name)?.wire]))
}

/** Icons numbered from 1 after one word, such as battery1 to battery3. */
function barsOf(icons: Parts): Record<string, string[]> {
    const bars = [...icons.keys()].flatMap(first => {
        const [, stem, gap] = /^(?!col(?:on)?\W*\d)(\p{L}{3,})([-_ ]?)1$/iu.exec(first) ?? []
        const steps: string[] = []
        while (stem && icons.has(`${stem}${gap}${steps.length + 1}`))
            steps.push(`${stem}${gap}${steps.length + 1}`)
        return steps.length > 1 ? [[stem, steps] as const] : []
    })
    return Object.fromEntries(bars)
}

export function assemble(cells: WiredCell[], letters: Letters): Assembly {
    // By wire, so that the result does not depend on which way round the table stands.
    const parts = [...cells]
        .sort((a, b) => a.wire[0] - b.wire[0] || a.wire[1] - b.wire[1])
        .map(wired => ({ wired, part: digitPartOf(wired.cell, letters) }))
    const digits = new Map<number, Parts>()
    for (const { part } of parts) if (part?.provesDigit) digits.set(part.digit, new Map())
    const icons: Parts = new Map()
    for (const { wired, part } of parts) {
        const digit = part && digits.get(part.digit)
        if (digit) addOnce(digit, part.name, wired)
        else addOnce(icons, iconNameOf(wired.cell), wired)
    }

    const numbered = [...digits].sort(([a], [b]) => a - b)
    const whole = numbered.map(([number, digit]) => digitOf(number, digit))
    const halfDigit = !digits.has(1) && [...icons.keys()].some(name => /^1 ?[a-g]+$/i.test(name))
    const firstDigit = digits.has(0) ? 0 : halfDigit ? 2 : 1
    numbered.forEach(([number, digit], index) => {
        if (number !== firstDigit + index)
            complain(
                [...digit.values()][0].cell,
                `the table has no digit ${firstDigit + index} before this one`
            )
    })
    const iconWires = Object.fromEntries([...icons].map(([name, { wire }]) => [name, wire]))
    return { glass: { digits: whole, icons: iconWires, bars: barsOf(icons) }, firstDigit }
}
