// Text parted by spaces, as pasted from a PDF or a comment, to cells.
import { Cell, complain, keyOf, NoTable, placeInText, tidied } from "../cells"
import { best } from "../groups"
import { labelAmongWords, labelsIn } from "../labels"
import { Report } from "../report"
import { isCom, isSegment } from "../words"
import { Block, isHeading, Placed, TextLine, Word } from "./block"
import { byCount } from "./by-count"
import { byPosition } from "./by-position"
import { blocksOf } from "./find-blocks"

const RULE = /^[\s|+:=_\u2500-\u257f-]*$/

/** The words of one label, such as PIN NO. or LCD PIN name. */
const LABEL_START = /^(LCD|IC|MCU|CHIP|[A-Z]{2}162\d+B?)?(PIN|SEG)?$/
const LABEL_END = /^(PINS?|SEG|NO\.?|NUMBER|NAME|#|RAM):?$/

const WORDS = /\([^()]{0,40}\)(?!\S)|\S+/g
/** Words that single spaces join. A segment's remark may run on under the next heading. */
const PHRASES = /(\w*\d[A-Za-z]+) \([^()]*\)(?! ?\S)|\S+(?: \S+)*/g

/** Where single spaces part the cells, the label that leads a line may still have several words. */
const LABEL_AND_WORDS = new RegExp(
    String.raw`(?=\S)(?<=^\s*)(?:\S+ [-:=/] (?:COM|SEG)\d+|(?!COM\d|SEG\d)[^\s\d].{0,80}?(?= (?:COM\d+ COM|SEG\d+ SEG|\d+ \d+ \d)))|${WORDS.source}`,
    "g"
)

function phrasesOf(line: string): Word[] {
    return wordsOf(
        line,
        /\S(\s\s|\t)\s*\S/.test(line.replace(/ ?\| ?/g, " ")) ? PHRASES : LABEL_AND_WORDS
    )
}

function wordsOf(line: string, form: RegExp): Word[] {
    const words: Word[] = []
    // A comment after a row is a remark, and bars may stand between some of the columns.
    const bare = line.replace(/\s(\/\/|\/\*).*|\*\/\s*$/, "").replaceAll("|", " ")
    const found = [...bare.matchAll(form)].map(({ 0: raw, 1: head = raw, index = 0 }) => {
        const text = tidied(raw)
        return { text, key: keyOf(text), start: index, end: index + head.length }
    })
    found.forEach((word, i) => {
        const last = words.at(-1)
        // `SEG 0` is one heading, but `SEG 0 1 2` is a label and three.
        const isCounting =
            /^\d+$/.test(found[i + 1]?.key ?? "") &&
            last?.key !== "COM" &&
            found.slice(i + 2, i + 3).every(isHeading)
        const isNumber = /^(COM|SEG|PIN)$/.test(last?.key ?? "") && /^\d+$/.test(word.key)
        const isLabel = LABEL_START.test(last?.key ?? "") && LABEL_END.test(word.key)
        const isAside = /^\(.*\)$/.test(word.key) && last && isHeading(last)
        if (
            last &&
            last.end + 1 === word.start &&
            (isLabel || isAside || (isNumber && !isCounting))
        )
            Object.assign(last, {
                text: `${last.text} ${word.text}`,
                key: last.key + word.key,
                end: word.end,
            })
        else if (word.text && !(i === 0 && word.text === ";")) words.push(word)
    })
    return words
}

function place(block: Block, report: Report): Placed[] {
    const ruler = best(block.headings, line => line.words.length) ?? block.headings[0]
    const linedUp = byPosition(block, ruler)
    if (linedUp) return linedUp
    const counted = byCount(block, ruler)
    if (Array.isArray(counted)) {
        const note = "Only spaces part the cells, so each word is taken as one."
        if (!report.notes.includes(note)) report.notes.push(note)
        return counted
    }
    const headings = ruler.words.filter(isHeading).length
    const offer = counted.words.some(isSegment)
        ? ""
        : ` If it is no part of the table, give --skip row:${counted.row + 1}.`
    return complain(
        { place: placeInText(counted.row), text: tidied(counted.text) },
        `its words do not match the ${headings} columns of ${placeInText(ruler.row)}, and the spaces leave in doubt which column each is in.${offer}`,
        NoTable
    )
}

/** A label that stands close to its first cell has swallowed that, or has been lost with its row. */
function requireEvenLabels({ headings, rows, isLabel }: Block, lines: TextLine[]): void {
    const sizeOf = ({ words }: TextLine): number => words.find(isLabel)?.text.split(" ").length ?? 0
    const lost = rows
        .flatMap(({ row }) => [lines[row - 1] ?? [], lines[row + 1] ?? []].flat())
        .filter(line => !rows.includes(line) && !headings.includes(line))
        .find(({ words }) => words.length > 1 && /^(\d|COM|SEG|PIN)/.test(words[0].key))
    const odd = lost ?? rows.find(line => sizeOf(line) !== sizeOf(rows[0]))
    if (odd)
        complain(
            { place: placeInText(odd.row), text: tidied(odd.text) },
            "the spaces leave in doubt where its label ends.",
            NoTable
        )
}

/** The words of the lines that may be a table's. */
export function spacedRows(texts: string[]): string[][] {
    const isTabular = (words: Word[]): boolean =>
        words.some(word => isCom(word) || isSegment(word)) ||
        words.filter(isHeading).length > 1 ||
        words.slice(0, 1).some(isHeading)
    return texts
        .map(phrasesOf)
        .map((words, row) => (isTabular(words) ? words : wordsOf(texts[row], WORDS)))
        .filter(isTabular)
        .map(words => words.map(word => word.text))
}

/** With `byPhrases`, only wider gaps part the cells, and a heading may have extra words. */
export function spacedCells(texts: string[], byPhrases: boolean, report: Report): Cell[] {
    const split = texts.map(text => {
        const words = RULE.test(text) ? [] : byPhrases ? phrasesOf(text) : wordsOf(text, WORDS)
        if (!byPhrases || words.length < 2) return words
        return words.map(word => ({ ...word, key: labelAmongWords(word) ?? word.key }))
    })
    const asLabel = labelsIn(split.flat())
    const lines = split.map((words, row) => ({ row, text: texts[row], words: words.map(asLabel) }))
    const blocks = blocksOf(lines, report)
    const named = lines.find(line => line.words.some(isCom))
    if (!blocks.length && named)
        complain(
            { place: placeInText(named.row), text: tidied(named.text) },
            "it names a COM, but the lines do not make a table.",
            NoTable
        )
    if (byPhrases) for (const block of blocks) requireEvenLabels(block, lines)
    const placed = blocks.flatMap(block => place(block, report))
    const columns = [...new Set(placed.map(({ column }) => column))].sort((a, b) => a - b)
    const ranks = new Map(columns.map((column, rank) => [column, rank]))
    return placed.map(({ row, column, text }) => ({
        row,
        column: ranks.get(column) ?? 0,
        text,
        key: keyOf(text),
        place: placeInText(row),
    }))
}
