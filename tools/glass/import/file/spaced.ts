// Text parted by spaces, as pasted from a PDF or a comment, to cells.
import { Cell, complain, keyOf, placeInText, tidied } from "../cells"
import { best } from "../groups"
import { listed, Report } from "../report"
import { comLabelsIn, comNumber, isCom, isMistyped, isPin, isSegment } from "../words"
import { Block, Placed, TextLine, Word } from "./block"
import { byCount } from "./by-count"
import { byPosition } from "./by-position"

const RULE = /^[\s|+:=_\u2500-\u257f-]*$/

function wordsOf(line: string): Word[] {
    const words: Word[] = []
    // A comment after a row is a remark, and bars may stand between some of the columns.
    const bare = line.replace(/\s(\/\/|\/\*).*|\*\/\s*$/, "").replaceAll("|", " ")
    const found = [...bare.matchAll(/\S+/g)].map(({ 0: raw, index = 0 }) => {
        const text = tidied(raw)
        return { text, key: keyOf(text), start: index, end: index + raw.length }
    })
    found.forEach((word, i) => {
        const last = words.at(-1)
        // `SEG 0` is one heading, but `SEG 0 1 2` is a label and three.
        const isCounting = /^\d+$/.test(found[i + 1]?.key ?? "") && last?.key !== "COM"
        const isNumber = /^(COM|SEG|PIN)$/.test(last?.key ?? "") && /^\d+$/.test(word.key)
        const isLabel =
            /^(LCD|IC|PIN|SEG)$/.test(last?.key ?? "") && /^(PINS?|NO\.?|#|RAM):?$/.test(word.key)
        if (last && last.end + 1 === word.start && (isLabel || (isNumber && !isCounting)))
            Object.assign(last, {
                text: `${last.text} ${word.text}`,
                key: last.key + word.key,
                end: word.end,
            })
        else if (word.text && !(i === 0 && word.text === ";")) words.push(word)
    })
    return words
}

function headsComs({ words }: TextLine): boolean {
    const coms = new Set(words.filter(isCom).map(word => comNumber(word.key)))
    return coms.size > 1 && coms.size * 2 >= words.length && words.filter(isPin).length < 2
}

function headsPins({ words }: TextLine): boolean {
    const pins = words.filter(isPin).length
    const coms = words.filter(isCom)
    const isRow =
        coms.length === 1
            ? [words[0], words.at(-1)].includes(coms[0])
            : isCom(words[0]) && coms.every(com => com.key === coms[0].key)
    return !isRow && pins > 1 && pins * 2 > words.length - coms.length
}

/** Gathers each heading and its rows. A line that is neither is dropped. */
function blocksOf(all: TextLine[], report: Report): Block[] {
    const lines = all.filter(line => line.words.length)
    const comsAcross = lines.some(headsComs)
    const isHeading = comsAcross ? headsComs : headsPins
    const isLabel = comsAcross ? isPin : isCom
    const isRow = ({ words }: TextLine): boolean =>
        words.filter(isSegment).length * 2 >= words.length ||
        [words[0], words[words.length - 1]].some(
            word => isLabel(word) && (word === words[0] || /\D/.test(word.key))
        ) ||
        (words.some(isLabel) && words.some(isSegment)) ||
        (isMistyped(words[0]) && words.length > 2)
    const firstHeading = lines.findIndex(isHeading)
    const isUpsideDown = !lines.slice(firstHeading).some(line => !isHeading(line) && isRow(line))

    const blocks: Block[] = []
    const among: TextLine[] = []
    let [isOpen, skipped]: [boolean, TextLine[]] = [false, []]
    for (const line of isUpsideDown ? [...all].reverse() : all) {
        const block = blocks.at(-1)
        if (line.words.length && isHeading(line)) {
            if (!block || block.rows.length) blocks.push({ headings: [line], rows: [], isLabel })
            else block.headings.push(line)
            ;[isOpen, skipped] = [true, []]
        } else if (block && isOpen && line.words.length && isRow(line)) {
            if (block.rows.length) among.push(...skipped)
            skipped = []
            block.rows.push(line)
        } else if (line.words.length) skipped.push(line)
        // What follows a comment is code.
        if (!isUpsideDown && line.text.includes("*/") && !line.text.includes("/*")) isOpen = false
    }
    if (among.length)
        report.warnings.push(
            `Among the rows, ${listed(among.map(line => placeInText(line.row)))} had no label such as ${comsAcross ? "SEG1" : "COM1"}, and was left out. Delete what is only a remark.`
        )
    return blocks.filter(block => block.rows.length)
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
    const headings = ruler.words.filter(word => isCom(word) || isPin(word)).length
    return complain(
        { place: placeInText(counted.row), text: tidied(counted.text) },
        `it has ${counted.words.length - 1} words beside its label for the ${headings} columns of ${placeInText(ruler.row)}, and the spaces leave in doubt which column each is in. Write - in each empty cell and no space in a name, or part the cells with commas.`
    )
}

export function spacedCells(texts: string[], report: Report): Cell[] {
    const split = texts.map(text => (RULE.test(text) ? [] : wordsOf(text)))
    const asLabel = comLabelsIn(split.flat())
    const lines = split.map((words, row) => ({ row, text: texts[row], words: words.map(asLabel) }))
    const blocks = blocksOf(lines, report)
    const named = lines.find(line => line.words.some(isCom))
    if (!blocks.length && named)
        complain(
            { place: placeInText(named.row), text: tidied(named.text) },
            "it names a COM, but the lines do not make a table. Give a line of headings, and then a line for each COM or each pin."
        )
    return blocks
        .flatMap(block => place(block, report))
        .map(({ row, column, text }) => ({
            row,
            column,
            text,
            key: keyOf(text),
            place: placeInText(row),
        }))
}
