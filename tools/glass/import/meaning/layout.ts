// What a pin table does not say: which way the digits run, and which make a field or a row.
import { printable, UserError } from "../../../support/user-error"
import { FieldModel } from "../../model"
import { complain } from "../cells"
import { rangesOf, Report } from "../report"
import { cellOption } from "./choices"
import { asIcon, Digit } from "./digits"
import { Meant } from "./meaning"

export interface LayoutOptions {
    /** Each is NAME=FIRST-LAST, in the table's own digit numbers. */
    field?: string[]
    /** Digits in each row, such as `4,4`, from the lowest number on. */
    rows?: string
    rightToLeft?: boolean
}

export interface Layout {
    /** Left to right, then top to bottom. */
    digits: Digit[]
    rows: number[]
    fields: FieldModel[]
}

interface Span {
    text: string
    name: string
    low: number
    high: number
}

function spanOf(text: string): Span {
    const [, name, from, to = from] = /^(.+)=(\d+)(?:-(\d+))?$/.exec(text) ?? []
    const [low, high] = [Number(from), Number(to)].sort((a, b) => a - b)
    return { text, name, low, high }
}

/** The one cell of a digit that is also an icon, if it has nothing else. */
function iconOf(digit: Digit, all: Meant[]): Meant | undefined {
    const cells = all.filter(meant => meant.parts.some(part => part.digit === digit.number))
    return cells.length === 1 && cells[0].icons.length && !cells[0].isChosen ? cells[0] : undefined
}

/**
 * A digit such as 1BC stays an icon alone if the rows or the fields are counted without it. The
 * program that goes with those counts the other digits from 0, and they must not move.
 */
function withoutIcons(
    digits: Digit[],
    spans: Span[],
    rows: number[] | undefined,
    all: Meant[],
    report: Report
): Digit[] {
    const [first] = digits
    const ends = digits.filter(
        (digit, i) =>
            iconOf(digit, all) && (i === 0 || digits.slice(i).every(later => iconOf(later, all)))
    )
    const isInField = ({ number }: Digit): boolean =>
        spans.some(({ low, high }) => low <= number && number <= high)
    let dropped: Digit[] = []
    if (rows && rows.reduce((a, b) => a + b) === digits.length - ends.length) dropped = ends
    else if (!rows && spans.length && ends.includes(first)) dropped = [first]
    if (dropped.some(isInField)) dropped = []
    for (const digit of dropped) {
        const meant = iconOf(digit, all) as Meant
        meant.parts = []
        meant.isChosen = true
        report.notes.push(
            `${meant.cell.text} is an icon, because ${rows ? "--rows does not count it" : "no --field holds it"}. Include digit ${digit.number} to print numbers with it.`
        )
    }
    const leader = first && iconOf(first, all)
    if (leader)
        report.notes.push(
            `${leader.cell.text} is a digit as well as an icon, and a program counts it among the digits. To make it an icon alone, give ${asIcon(leader, all)}.`
        )
    return digits.filter(digit => !dropped.includes(digit))
}

/** A number that is skipped is more often a digit that was misread than the maker's whim. */
function requireNoGap(digits: Digit[], spans: Span[], all: Meant[]): void {
    const isIcon = (number: number): boolean =>
        all.some(({ icons }) =>
            icons.some(name => new RegExp(`^${number} ?[a-g]+$`, "i").test(name))
        )
    const runs = rangesOf(
        digits.map(digit => digit.number),
        "-"
    )
    digits.forEach(({ number, parts }, i) => {
        let expected = i ? digits[i - 1].number + 1 : Math.min(number, 1)
        while (expected < number && isIcon(expected)) expected++
        if (number === expected || spans.some(span => span.low === number)) return
        const icons = all.filter(({ parts }) => !parts.length)
        const near =
            icons.find(({ cell }) => parseInt(cell.key) === expected) ??
            icons.find(({ cell }) =>
                new RegExp(`^(K|BC${expected}|D${expected}BC)$`).test(cell.key)
            )
        const fields = runs
            .filter(run => !spans.some(span => span.low === parseInt(run)))
            .map(run => `--field from${parseInt(run)}=${run}`)
        complain(
            [...parts.values()][0][0].cell,
            `no cell was read as digit ${expected}, before this one. If that is a half digit, give ${near ? cellOption(near, `${expected}BC`, all) : `--cell NAME=${expected}BC`}. If the maker skips the number, start a --field at digit ${number}, as in ${fields.join(" ")}.`
        )
    })
}

function fieldsOf(spans: Span[], digits: Digit[]): FieldModel[] {
    const numbers = digits.map(digit => digit.number)
    return spans.map(({ text, name, low, high }, i) => {
        const refuse = (problem: string): never => {
            throw new UserError(printable(`--field ${problem}`))
        }
        if (!digits.length) refuse(`${text}: the glass has no digits`)
        if (!numbers.includes(low) || !numbers.includes(high))
            refuse(
                `${text}: write NAME=FIRST-LAST, with digits from ${Math.min(...numbers)} to ${Math.max(...numbers)}`
            )
        if (spans.findIndex(span => span.name === name) < i) refuse(`${name} is given twice`)
        const places = numbers.flatMap((number, place) =>
            low <= number && number <= high ? [place] : []
        )
        if (places[places.length - 1] - places[0] >= places.length)
            refuse(
                `${text}: with --right-to-left, a field cannot take part of one row and part of the next`
            )
        return { name, first: places[0], length: places.length }
    })
}

export function layOut(
    found: Digit[],
    all: Meant[],
    options: LayoutOptions,
    report: Report
): Layout {
    const spans = (options.field ?? []).map(spanOf)
    const rows = options.rows?.split(",").map(Number)
    const numbered = withoutIcons(found, spans, rows, all, report)
    requireNoGap(numbered, spans, all)
    if (
        rows &&
        !(
            rows.every(n => Number.isInteger(n) && n > 0) &&
            rows.reduce((a, b) => a + b) === numbered.length
        )
    )
        throw new UserError(
            `--rows ${printable(options.rows ?? "")}: give the digits in each row, such as 4,4; they must add up to ${numbered.length}`
        )
    const rest = [...numbered]
    const digits = (rows ?? [rest.length]).flatMap(length => {
        const row = rest.splice(0, length)
        return options.rightToLeft ? row.reverse() : row
    })
    return { digits, rows: rows ?? [], fields: fieldsOf(spans, digits) }
}

/** The digit to the left of this one, unless a row or a field starts with this one. */
export function leftOf({ digits, rows, fields }: Layout, digit: Digit): Digit | undefined {
    const place = digits.indexOf(digit)
    let end = 0
    const starts = [...rows.map(length => (end += length)), ...fields.map(field => field.first)]
    return starts.includes(place) ? undefined : digits[place - 1]
}
