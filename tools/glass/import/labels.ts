// The less usual ways to write a heading. Each gets the usual key, and keeps its text.
import { Cell, keyOf } from "./cells"
import { groupBy } from "./groups"
import { isCom, isPin, isSegment } from "./words"

type Keyed = { key: string }

const LINES: [form: RegExp, usual: string][] = [
    [/^(?:LCD[-_]?)?(?:SEG|段码?)[[(]?(\d+)[\])]?$/, "SEG$1"],
    [/^(?:[引管]脚|脚位?)(\d+)$|^(\d+)脚$/, "PIN$1$2"],
]
/** Such as LCD_COM0, COM[0], COM0/D0, D0(COM0), 1COM and COMA. */
const DRESSED_COM =
    /^(?:LCD[-_]?|(?:D|BIT)\d[/(])?(?:COM|公共[端极]?)[[(]?(\d+|[A-H])[\])]?(?:\/(?:D|BIT)\d)?$|^(\d+)COM$/
const AMONG_WORDS: [kind: string, form: RegExp][] = [
    ["COM", /(?:COM(?:MON)?|公共[端极]?)[-_.#[(]?(\d+)/g],
    ["SEG", /SEG(?:MENT)?[-_.#[(]?(\d+)/g],
    ["PIN", /PIN[-_.#]?(\d+)/g],
]
/** Such as `6 - PB1`, but not `1-G1`. */
const PIN_AND_PORT = /^\d+(?=[-:=/](?![ADG][12]$|COL)[A-Z]+\d+$)/

/** What stands for COM where nothing is called COM1. Beside A1 to G1, C1 is a segment. */
function comFormIn(all: Keyed[]): RegExp | undefined {
    const count = (form: RegExp): number => all.filter(({ key }) => form.test(key)).length
    if (all.some(isCom)) return undefined
    if (count(DRESSED_COM) > 1) return DRESSED_COM
    if (count(/COM\W?\d/)) return undefined
    return count(/^BP\d+$/) || count(/^G\d+$/) ? /^BP(\d+)$/ : /^C(\d+)$/
}

/** Returns what gives a heading among these words its usual key. */
export function labelsIn(all: Keyed[]): <T extends Keyed>(word: T) => T {
    const comForm = comFormIn(all)
    return word => {
        const com = comForm?.exec(word.key)?.slice(1).join("")
        const key = com
            ? `COM${/\d/.test(com) ? com : "ABCDEFGH".indexOf(com) + 1}`
            : LINES.reduce((key, [form, usual]) => key.replace(form, usual), word.key)
        return { ...word, key }
    }
}

/** The key of the one COM, or else SEG or pin, that a heading such as `10 - COM1` names. */
export function labelAmongWords(word: Keyed & { text: string }): string | undefined {
    const words = word.text.split(" ")
    if (isCom(word) || isPin(word) || words.some(text => isSegment({ key: keyOf(text) })))
        return undefined
    // `SEG 0 1 2` is several headings, in a cell that has not been parted.
    if (/\d \d+ \d/.test(word.key)) return undefined
    for (const [kind, form] of AMONG_WORDS) {
        const found = [...word.key.matchAll(form)]
        if (found.length) return found.length === 1 ? kind + found[0][1] : undefined
    }
    return PIN_AND_PORT.exec(word.key)?.[0]
}

/** The cells whose headings have lost their extra words. A title has a row or column to itself. */
export function withoutExtraWords(cells: Cell[]): Cell[] {
    const [rows, columns] = [groupBy(cells, cell => cell.row), groupBy(cells, cell => cell.column)]
    return cells.map(cell => {
        const isAlone = rows.get(cell.row)?.length === 1 || columns.get(cell.column)?.length === 1
        const key = isAlone ? undefined : labelAmongWords(cell)
        return key ? { ...cell, key } : cell
    })
}
