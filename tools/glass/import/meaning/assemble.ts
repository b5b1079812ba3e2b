// From a table's cells to a glass.
import { segmentNames } from "../../../../src/display/segments"
import { UserError } from "../../../support/user-error"
import { CORNERS, DigitModel, GlassModel, MARKS } from "../../model"
import { complain } from "../cells"
import { Report } from "../report"
import { Entry } from "../table/table"
import { Wiring } from "../table/wires"
import { DATE, isUnused, SHEET_ERROR } from "../words"
import { choicesOf, crossingOf } from "./choices"
import { Digit, digitsOf } from "./digits"
import { doubtIcons, doubtTurned, doubtUnused } from "./doubts"
import { barsOf, iconsOf, joinFrames } from "./icons"
import { layOut, LayoutOptions } from "./layout"
import { alphabetOf, LetterOptions } from "./letters"
import { addMarks } from "./marks"
import { Meant } from "./meaning"
import { readNames } from "./names"
import { checkPoints } from "./points"
import { spellerOf, SpellingOptions } from "./spelling"

export interface MeaningOptions extends LetterOptions, LayoutOptions, SpellingOptions {
    /** Each is CELL=MEANING. */
    cell?: string[]
}

export interface Assembly {
    glass: GlassModel
    /** The glass's digits, with the cells that each part came from. */
    digits: Digit[]
}

function modelOf({ number, size, parts }: Digit): DigitModel {
    const names = [...segmentNames(size), ...Object.keys(CORNERS), ...MARKS]
    const wires = names.flatMap(name => {
        const cells = parts.get(name)
        return cells ? [[name, cells.map(cell => cell.wire)] as const] : []
    })
    return { number, size, parts: Object.fromEntries(wires) }
}

export function assemble(
    entries: Entry[],
    wiring: Wiring,
    options: MeaningOptions,
    report: Report
): Assembly {
    const { meanings: chosen, absent } = choicesOf(options.cell ?? [], entries)
    const speller = spellerOf(
        options,
        entries.map(({ cell }) => cell.text),
        report
    )
    const { given, clockwise } = alphabetOf(options)
    const alphabet = { given: new Map([...speller.numbered, ...given]), clockwise }
    const named = readNames(
        entries.filter(entry => !chosen.has(entry) && !isUnused(entry.cell)),
        [...chosen.values()].flatMap(meaning => meaning.parts),
        speller,
        alphabet
    )
    // By wire, so that the result does not depend on which way round the table stands.
    const all = [...chosen, ...named]
        .filter(([, { parts, icons }]) => parts.length + icons.length)
        .map(([entry, meaning]): Meant => ({ ...entry, ...meaning, wire: wiring.wireOf(entry) }))
        .sort((a, b) => a.wire[0] - b.wire[0] || a.wire[1] - b.wire[1])

    for (const meant of all)
        if (!meant.isChosen && (meant.cell.text === DATE || SHEET_ERROR.test(meant.cell.text)))
            complain(
                meant.cell,
                `the spreadsheet has changed what was typed. Retype it as text, or give --cell ${crossingOf(meant)}=MEANING.`
            )

    const layout = layOut(digitsOf(all, absent, alphabet.given, report), all, options, report)
    const { digits, rows, fields } = layout
    for (const { digit, name } of absent)
        if (digits.find(({ number }) => number === digit)?.parts.has(name) !== false)
            throw new UserError(
                `--cell ${digit}${name.toUpperCase()}=none: no cell is called that, and no digit lacks it`
            )
    checkPoints(digits, all, given, report)
    addMarks(layout, all)
    joinFrames(all)
    const icons = iconsOf(all, digits)
    const bars = barsOf(icons, all, report)
    doubtIcons(digits, bars, all, report)
    doubtTurned(digits, report)
    doubtUnused(entries, chosen, digits, report)
    return { glass: { digits: digits.map(modelOf), rows, icons, fields, bars }, digits }
}
