// A table that only spaces part, before its words have been given columns.
import { isCom, isPin } from "../words"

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

export function isHeading(word: Word): boolean {
    return isCom(word) || isPin(word)
}

/** For each word after the first, whether more than one space stands before it. */
export function wideGaps({ words, text }: TextLine): boolean[] {
    return words.slice(1).map((word, i) => text.slice(words[i].end, word.start) !== " ")
}

/** Whether most gaps are wide, so that a single space may be part of a name. */
export function isRoomy({ rows }: Block): boolean {
    const gaps = rows.flatMap(wideGaps)
    return gaps.filter(Boolean).length * 2 > gaps.length
}
