// Text parted by spaces, as pasted from a PDF or a comment, to cells.
import { Cell, complain, keyOf, placeInText, tidied } from "../cells"
import { best } from "../groups"
import { labelsIn } from "../labels"
import { Report } from "../report"
import { isCom } from "../words"
import { Block, isHeading, Placed, Word } from "./block"
import { byCount } from "./by-count"
import { byPosition } from "./by-position"
import { blocksOf } from "./find-blocks"

const RULE = /^[\s|+:=_\u2500-\u257f-]*$/

/** The words of one label, such as PIN NO. or LCD PIN name. */
const LABEL_START = /^(LCD|IC|MCU|CHIP|[A-Z]{2}162\d+B?)?(PIN|SEG)?$/
const LABEL_END = /^(PINS?|SEG|NO\.?|NUMBER|NAME|#|RAM):?$/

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
    return complain(
        { place: placeInText(counted.row), text: tidied(counted.text) },
        `its words do not match the ${headings} columns of ${placeInText(ruler.row)}, and the spaces leave in doubt which column each is in. Write - in each empty cell and no space in a name, or part the cells with commas.`
    )
}

export function spacedCells(texts: string[], report: Report): Cell[] {
    const split = texts.map(text => (RULE.test(text) ? [] : wordsOf(text)))
    const asLabel = labelsIn(split.flat())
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
