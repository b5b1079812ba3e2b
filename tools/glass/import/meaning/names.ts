// What the name in a cell means. A name alone often cannot say: 24H is an icon, and 2H beside 2A is
// not. So the names that share a number are judged together.
import { MARKS } from "../../model"
import { groupBy } from "../groups"
import { Entry } from "../table/table"
import { Alphabet, bare, tiedLetters, USUAL } from "./letters"
import { DigitPart, Meaning } from "./meaning"

/** A name taken apart. */
export interface Spelling {
    /** What stands before the number, as D does in D0A; or LETTER_FIRST for A1. */
    style: string
    digit: number
    letter: string
}

/** The names of one style and number, with the parts of those that could be a digit's. */
interface Group {
    style: string
    digit: number
    cells: { entry: Entry; letter: string; names: string[]; isTied: boolean }[]
}

export const LETTER_FIRST = "letter first"
export const COUNTED_POINT = /^(D?P)[-_.]?(\d+)$/
const OUTER = /^[a-g]\d?$/
const INNER = ["H", "J", "K", "L", "M", "N"]

/** Tied segments that each repeat the number, as in `1B/1C` and `B1C1`. */
const SPELT_OUT = /^(\d+)[A-G]+([-/+,&_、]?\1[A-G]+)+$|^[A-G]+(\d+)([-/+,&_、]?[A-G]+\3)+$/

export function spellingOf(key: string): Spelling | undefined {
    const [, leading, , trailing] = SPELT_OUT.exec(key) ?? []
    const tied = leading ?? trailing
    if (tied) return { style: "", digit: Number(tied), letter: key.replace(/[^A-G]/g, "") }
    const short = key.replace(/(?<=\d)\(([A-G]+|DP)\)$/, "$1")
    const [, style, number, letter] = /^([A-Z]{0,5})[-_]?(\d+)[-_.]?(\D.*)$/.exec(short) ?? []
    if (letter) return { style, digit: Number(number), letter: bare(letter) }
    const [, first, last] = /^([A-Z]+)[-_.]?(\d+)$/.exec(key) ?? []
    return first ? { style: LETTER_FIRST, digit: Number(last), letter: first } : undefined
}

function groupOf(spelt: (Spelling & { entry: Entry })[], { given, clockwise }: Alphabet): Group {
    const [{ style, digit }] = spelt
    const has = (letter: string): boolean => spelt.some(one => one.letter === letter)
    // A glass may have 7-segment digits too, whose letters are the usual ones.
    const isThirteen = [...clockwise.keys()].filter(has).length > 9
    const isSeven = [..."ABCDEFG"].every(has) && spelt.length < 12
    const namesOf = (letter: string): string[] | undefined => {
        if (isThirteen && clockwise.has(letter)) return clockwise.get(letter)
        const own = given.get(letter)
        const isForLarger = isSeven && /^[A-G]$/.test(letter) && own?.some(name => /\d/.test(name))
        if (own && !isForLarger) return own
        // K1 and COL1 are more often the first of their kind than part of digit 1.
        const isSure = /^[A-G]$/.test(letter) || (INNER.includes(letter) && INNER.every(has))
        return style !== LETTER_FIRST || isSure ? USUAL.get(letter) : undefined
    }
    const cells = spelt.flatMap(({ entry, letter }) => {
        const tied = given.has(letter) ? undefined : tiedLetters(letter)
        // Beside 1D, 1DEG is a degree sign, and 1DC an icon.
        const isTied =
            !!tied &&
            !tied.some(has) &&
            (letter !== "DEG" || spelt.some(one => /^B|^C$/.test(one.letter)))
        const names = isTied ? tied.flatMap(one => namesOf(one) ?? []) : namesOf(letter)
        return names ? [{ entry, letter, names, isTied }] : []
    })
    return { style, digit, cells }
}

function segmentsOf({ cells }: Group): string[] {
    return cells.flatMap(cell => cell.names).filter(name => !MARKS.includes(name))
}

/** The groups that are digits. `known` holds the numbers that `--cell` has made digits. */
function digitsAmong(groups: Group[], known: Set<number>): Group[] {
    const isWhole = (group: Group): boolean => segmentsOf(group).length >= 7
    const wholes = groups.filter(isWhole)
    const styles = new Set(["", ...wholes.map(group => group.style)])
    const isSure = (group: Group): boolean =>
        group.style
            ? segmentsOf(group).length >= 5
            : group.cells.some(
                  ({ letter, names: [name], isTied }) =>
                      !isTied &&
                      (OUTER.test(name) || /^(colon|degree)/.test(name) || letter === "DP")
              )
    // 1BC is a half digit, but 220AC is an icon.
    const isLikely = (group: Group): boolean =>
        ["b", "c"].every(name => segmentsOf(group).includes(name))
    const found = new Map<number, Group>()
    const isNear = (digit: number): boolean =>
        [digit - 1, digit + 1].some(other => found.has(other) || known.has(other)) ||
        (digit <= 1 && !found.size)
    // Beside A1 to G1, 1DP and 1COL are still marks of digit 1.
    const isMarks = (group: Group): boolean =>
        !group.style &&
        !segmentsOf(group).length &&
        wholes.some(({ digit }) => digit === group.digit)
    const marks = new Set(groups.filter(isMarks))
    const open = groups
        .filter(group => styles.has(group.style) && !marks.has(group))
        .sort((a, b) => a.style.length - b.style.length || a.digit - b.digit)
    const take = (isDigit: (group: Group) => boolean): void => {
        for (const group of open)
            if (!found.has(group.digit) && isDigit(group)) found.set(group.digit, group)
    }
    take(
        group =>
            isSure(group) ||
            (known.has(group.digit) &&
                segmentsOf(group).length + Number(!group.style) > 0 &&
                group.cells.length > 0)
    )
    for (let before = -1; before < found.size;) {
        before = found.size
        take(group => isLikely(group) && isNear(group.digit))
    }
    return [...found.values(), ...marks]
}

/** `icon:` lets an icon have a name that would otherwise be a segment's. */
function iconNameOf({ cell }: Entry): string {
    return cell.text.replace(/^icon ?: ?(?=.)/i, "")
}

/** `chosen` are the parts that `--cell` has given to other cells. */
export function readNames(
    entries: Entry[],
    chosen: DigitPart[],
    alphabet: Alphabet
): Map<Entry, Meaning> {
    const spelt = entries.flatMap(entry => {
        const spelling = spellingOf(entry.cell.key)
        return spelling ? [{ ...spelling, entry }] : []
    })
    const groups = [...groupBy(spelt, ({ style, digit }) => `${style} ${digit}`).values()].map(
        group => groupOf(group, alphabet)
    )
    const known = new Set(chosen.filter(part => !MARKS.includes(part.name)).map(part => part.digit))
    const digits = digitsAmong(groups, known)

    const meanings = new Map<Entry, Meaning>()
    for (const group of digits)
        for (const { entry, letter, names, isTied } of group.cells) {
            // A sign, or a digit that is one wire, is also an icon, for programs that light it so.
            const isIconToo =
                letter === "MINUS" || (isTied && names.length === segmentsOf(group).length)
            const parts = names.map(name => ({ digit: group.digit, name }))
            const mayCount = COUNTED_POINT.test(entry.cell.key) && names[0].startsWith("dp")
            meanings.set(entry, {
                parts,
                icons: isIconToo ? [entry.cell.text] : [],
                letter,
                mayCount,
            })
        }
    for (const entry of entries.filter(entry => !meanings.has(entry))) {
        const [, letter, digit] = COUNTED_POINT.exec(entry.cell.key) ?? []
        const name = alphabet.given.get(letter)?.[0] === "dpBefore" ? "dpBefore" : "dp"
        meanings.set(
            entry,
            letter && digits.length + known.size
                ? { parts: [{ digit: Number(digit), name }], icons: [], letter, mayCount: true }
                : {
                      parts: [],
                      icons: [iconNameOf(entry)],
                      isChosen: iconNameOf(entry) !== entry.cell.text,
                  }
        )
    }
    return meanings
}
