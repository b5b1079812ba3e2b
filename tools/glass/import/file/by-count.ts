// Which column each word of a spaced table is in, by counting.
import { isCom, isSegment, REMARKS, UNUSED } from "../words"
import { Block, isHeading, isRoomy, Placed, TextLine, wideGaps, Word } from "./block"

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

function mayHaveSplitName(line: TextLine): boolean {
    // The 5 of "5 V" is no heading, unless it leads the line.
    const isName = (word: Word): boolean =>
        !isSegment(word) &&
        !UNUSED.test(word.key) &&
        (!isHeading(word) || (/^\d+$/.test(word.key) && word !== line.words[0]))
    return wideGaps(line).some((isWide, i) => !isWide && line.words.slice(i, i + 2).every(isName))
}

/** Places the words if their number leaves no doubt. Otherwise returns the first line in doubt. */
export function byCount(block: Block, ruler: TextLine): Placed[] | TextLine {
    const { headings, rows, isLabel } = block
    const split = isRoomy(block) && rows.find(mayHaveSplitName)
    if (split) return split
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
