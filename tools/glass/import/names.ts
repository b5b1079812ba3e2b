// What the name in a cell means.
import { markNames, segmentNames } from "../../../src/display/segments"
import { UserError } from "../../support/user-error"
import { Cell } from "./cells"

export const MARKS = markNames()
const SEGMENTS = [...new Set([7, 14, 16].flatMap(segmentNames))]

/** What follows a digit's number, and the segment or mark that it stands for. */
export type Letters = Map<string, string>

// prettier-ignore
const USUAL: [string, string][] = [
    ["H", "ul"], ["J", "uc"], ["K", "ur"], ["L", "lr"], ["M", "lc"], ["N", "ll"],
    ["DP", "dp"], ["P", "dp"], ["DEG", "degree"],
    ["COL", "colon"], ["COLON", "colon"], [":", "colon"], ["COL1", "colon"], ["COL2", "colonLower"],
]

/** `custom` is the text of `--letters`, such as `G=g1,I=uc`. */
export function lettersOf(custom?: string): Letters {
    const letters = new Map([
        ...SEGMENTS.map((name): [string, string] => [name.toUpperCase(), name]),
        ...USUAL,
    ])
    for (const pair of custom?.split(",") ?? []) {
        const [, letter, given] = /^\s*([a-z]+\d?)\s*=\s*(\w+)\s*$/i.exec(pair) ?? []
        const name = [...SEGMENTS, ...MARKS].find(
            known => known.toLowerCase() === given?.toLowerCase()
        )
        if (!name)
            throw new UserError(
                `--letters: "${pair}" is not LETTER=SEGMENT, with one of ${[...SEGMENTS, ...MARKS].join(" ")}`
            )
        letters.set(letter.toUpperCase(), name)
    }
    return letters
}

export interface DigitPart {
    digit: number
    name: string
    /** Whether it says that there is such a digit. `24H` alone is an icon, but `24A` is not. */
    provesDigit: boolean
}

export function digitPartOf({ key }: Cell, letters: Letters): DigitPart | undefined {
    const point = /^D?P[-_]?(\d+)$/.exec(key)
    if (point) return { digit: Number(point[1]), name: "dp", provesDigit: true }
    const [, digit, letter] = /^(\d+)[-_.]?(\D.*)$/.exec(key) ?? []
    const name = letters.get(letter)
    if (!name) return undefined
    return {
        digit: Number(digit),
        name,
        provesDigit: /^([a-g]\d?|colon.*|degree)$/.test(name) || letter === "DP",
    }
}

/** `icon:` lets an icon have a name that would otherwise be a segment's. */
export function iconNameOf({ text }: Cell): string {
    return text.replace(/^icon ?: ?(?=.)/i, "")
}
