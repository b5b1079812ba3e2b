// Which column each word of a spaced table is in: by where it stands, or else by counting.
import { columnsOf } from "../../../support/columns"
import { FIGURE, isCom, isPin, isSegment, REMARKS, UNUSED } from "../words"

export interface Word {
    text: string
    key: string
    start: number
    end: number
}

export interface TextLine {
    row: number
    text: string
    words: Word[]
}

export interface Block {
    headings: TextLine[]
    rows: TextLine[]
    /** Whether a word can be a row's label. */
    isLabel: (word: Word) => boolean
}

/** Column 0 is the first heading's. Words under no heading get columns in between. */
export interface Placed {
    row: number
    column: number
    text: string
}

/** How wide an editor may have shown a tab, and other text. */
const EDITORS = [8, 4].flatMap(tab =>
    [columnsOf, (text: string) => text.length].map(widthOf => ({ tab, widthOf }))
)

function isHeading(word: Word): boolean {
    return isCom(word) || isPin(word)
}

function asShown(line: TextLine, { tab, widthOf }: (typeof EDITORS)[number]): Word[] {
    let [x, done] = [0, 0]
    return line.words.map(word => {
        for (const blank of line.text.slice(done, word.start))
            x += blank === "\t" ? tab - (x % tab) : widthOf(blank)
        const start = x
        x += widthOf(line.text.slice(word.start, (done = word.end)))
        return { ...word, start, end: x }
    })
}

/** Undefined if the words do not stand under the headings. */
function placeUnder(
    ruler: Word[],
    words: Word[],
    row: number,
    joins: boolean
): Placed[] | undefined {
    const placed: Placed[] = []
    const last = ruler.length - 1
    for (const [i, word] of words.entries()) {
        const over = ruler.filter(({ start, end }) => start < word.end && word.start < end)
        const before = ruler.filter(({ end }) => end <= word.start).length
        const previous = placed.at(-1)
        const isRemark = previous && previous.column >= last + (isHeading(ruler[last]) ? 0.1 : 0)
        const isSecondWord =
            previous &&
            joins &&
            words[i - 1].end + 1 === word.start &&
            !isSegment(words[i - 1]) &&
            !isHeading(words[i - 1]) &&
            (!over.length || before === previous.column)
        if (previous && ((isRemark && !isHeading(word)) || isSecondWord))
            previous.text += " " + word.text
        else if (over.length > 1 && !(before === 0 && !isHeading(ruler[0]) && i === 0))
            return undefined
        else if (over.length && previous?.column === before) return undefined
        else if (over.length) placed.push({ row, column: before, text: word.text })
        else if (before > 0 && before <= last && !FIGURE.test(word.key)) return undefined
        else if (isSegment(word)) return undefined
        else {
            const column = Math.max(before - 1, previous?.column ?? -1) + 1 / 64
            placed.push({ row, column, text: word.text })
        }
    }
    return placed
}

/** Undefined unless the block is lined up, and in one way only. */
export function byPosition({ headings, rows }: Block, ruler: TextLine): Placed[] | undefined {
    const gaps = rows.flatMap(({ words, text }) =>
        words.slice(1).map((word, i) => text.slice(words[i].end, word.start) !== " ")
    )
    // With single spaces throughout, an empty cell has left no trace.
    if (!gaps.includes(true)) return undefined
    const joins = gaps.filter(Boolean).length * 2 >= gaps.length
    const ways = EDITORS.flatMap(editor => {
        const over = asShown(ruler, editor)
        const lines = [...headings, ...rows].map(line =>
            placeUnder(over, asShown(line, editor), line.row, joins)
        )
        return lines.includes(undefined) ? [] : [lines.flat() as Placed[]]
    })
    return new Set(ways.map(way => JSON.stringify(way))).size === 1 ? ways[0] : undefined
}

/** The columns of the COM pins, if every row repeats its COM and so shows where that pin is. */
function comPinsOf(rows: Word[][]): number[] | undefined {
    const places = rows.map(words => words.findIndex(isCom))
    if (places.includes(-1)) return undefined
    return places.map(
        (place, i) =>
            place + places.filter((other, j) => other < place || (other === place && j < i)).length
    )
}

/** Drops what every row has more than the headings, if it is a column of addresses. */
function withoutAddresses(rows: Word[][], columns: number): Word[][] {
    const isAddress = (i: number): boolean =>
        rows.every(words => /^(0X|\d+$)/.test(words[i]?.key ?? ""))
    const bare = rows.map(words => words.filter((_, i) => !isAddress(i)))
    return bare.every(words => words.length === columns) ? bare : rows
}

/** Places the words if their number leaves no doubt. Otherwise returns the first line in doubt. */
export function byCount({ headings, rows, isLabel }: Block, ruler: TextLine): Placed[] | TextLine {
    const labelOf = ({ words }: TextLine): Word =>
        [words[0], words[words.length - 1], ...words].find(isLabel) ?? words[0]
    const hasRemarks = REMARKS.test(ruler.words[ruler.words.length - 1].key)
    const others = ruler.words.filter(word => !isHeading(word) && !REMARKS.test(word.key))
    const corner = others.find(word => /PIN|SEG|COM|脚/.test(word.key)) ?? others[0]
    const over = ruler.words.filter(word => word !== corner).slice(0, hasRemarks ? -1 : undefined)
    const all = over.map((_, column) => column)
    const named = rows.map(line => line.words.filter(word => word !== labelOf(line)))
    const names = withoutAddresses(named, all.length)
    const marksUnused = names.some(words => words.some(word => UNUSED.test(word.key)))
    const comsAcross = !rows.some(line => isCom(labelOf(line)))
    const comPins = comsAcross ? [] : (comPinsOf(names) ?? all.filter(i => isCom(over[i])))
    const segPins = all.filter(column => !comPins.includes(column))

    const columnsFor = (words: Word[], row?: number): number[] | undefined => {
        if (words.length === all.length) return all
        // A remark cannot be told from an icon that has slid into an empty cell.
        if (hasRemarks && words.length > all.length)
            return marksUnused || isSegment(words[all.length - 1]) ? all : undefined
        if (!words.length) return []
        const own = over.findIndex(({ key }) => key === words[0].key)
        if (comsAcross) return words.length === 1 && isCom(words[0]) && own >= 0 ? [own] : undefined
        if (words.filter(word => !isCom(word)).length !== segPins.length) return undefined
        const free = [...segPins]
        return words.map(
            word =>
                (isCom(word) ? comPins[row ?? words.filter(isCom).indexOf(word)] : free.shift()) ??
                -1
        )
    }

    const placed: Placed[] = []
    for (const line of [...headings, ...rows]) {
        const index = rows.indexOf(line)
        const label =
            index >= 0
                ? labelOf(line)
                : line === ruler
                  ? corner
                  : line.words.find(word => !isHeading(word))
        const words =
            index >= 0
                ? names[index]
                : line === ruler
                  ? over
                  : line.words.filter(word => word !== label)
        const columns = columnsFor(words, index >= 0 ? index : undefined)
        if (!columns) return line
        if (label) placed.push({ row: line.row, column: -1, text: label.text })
        columns.forEach((column, i) => placed.push({ row: line.row, column, text: words[i].text }))
    }
    return placed
}
