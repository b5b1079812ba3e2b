// Cells that were taken as icons or as unused, but may be more.
import { BarModel } from "../../model"
import { groupBy } from "../groups"
import { listed, Report } from "../report"
import { Entry } from "../table/table"
import { isUnused, MAYBE_UNUSED } from "../words"
import { cellOption } from "./choices"
import { asIcon, Digit, OFFER_SPELLING } from "./digits"
import { Meant } from "./meaning"
import { digitsBeside, hasMark, isOnTheLeft, ownerOf } from "./pins"
import { LETTER_FIRST } from "./spelling"

const POINT = /^(\.|·|D\.?P\.?|P|PT|DOT|PERIOD|(DEC(IMAL)?_?)?POINT|DECIMAL|小数点|点)[-_]?\d*$/
const COLON = /^(:|COL(ON)?|冒号)[-_]?\d*([HLAB]|UP|DOWN|TOP|BOTTOM)?$/
const MINUS = /^(MINUS|NEG(ATIVE)?|SIGN|负号)[-_]?\d*$/
const MOST_LISTED = 24

/** The digits that a mark may follow, the likelier first. */
function placesFor(meant: Meant, digits: Digit[], isColon: boolean): Digit[] {
    const owner = ownerOf(meant, digits)
    if (!owner) return [digits[Math.max(Math.floor(digits.length / 2) - 1, 0)]]
    const left = digits[digits.indexOf(owner) - 1]
    if (!left) return [owner]
    return owner === digits.at(-1) || (isColon && isOnTheLeft(meant, owner))
        ? [left, owner]
        : [owner, left]
}

function doubtMark(meant: Meant, digits: Digit[], all: Meant[]): string {
    const isColon = COLON.test(meant.cell.key)
    const [what, letter] = isColon ? ["colon", "COL"] : ["point", "DP"]
    const isFree = (digit: Digit): boolean => !hasMark(digit, isColon ? "colon" : "dp", all)
    const likely = placesFor(meant, digits, isColon).filter(isFree)
    const options = (likely.length ? likely : digits.filter(isFree).slice(0, 1)).map(
        ({ number }) => `${cellOption(meant, number + letter, all)} if it follows digit ${number}`
    )
    const hedge = ownerOf(meant, digits) && likely.length ? "" : "the digit that it follows, as in "
    const asMark = options.length ? `Give ${hedge}${options.join(", or ")}. ` : ""
    return `${meant.cell.text} is taken as an icon, but may be a ${what}. ${asMark}If it is an icon, give ${asIcon(meant, all)}.`
}

/** Such as 2X on digit 2's pin. */
function ownLetterOf(meant: Meant, digits: Digit[]): string | undefined {
    const { spelling } = meant
    const place = digits.findIndex(digit => digit.number === spelling?.digit)
    const beside = digitsBeside(meant, digits)
    const isNear = place >= 0 && [-1, 0, 1].some(step => beside.includes(digits[place + step]))
    const [[segment] = []] = digits[place]?.parts.values() ?? []
    // Beside 1A, S1 is not digit 1's S.
    const isAlike = segment && segment.spelling?.style === spelling?.style
    return isNear && isAlike && /^([A-Z]{1,2}|\d+)$/.test(spelling?.letter ?? "")
        ? spelling?.letter
        : undefined
}

/** Names such as A1 to G1 that are not digits only because their numbers are taken. */
function doubtSets(icons: Meant[], digits: Digit[], all: Meant[], report: Report): void {
    const sets = groupBy(icons, ({ cell }) =>
        (/^(.*\d.*)[A-G]$|^[A-G](\d*)$/.exec(cell.key) ?? []).slice(1).join()
    )
    const next = Math.max(0, ...digits.map(digit => digit.number)) + 1
    const whole = [...sets].filter(([stem, cells]) => stem && cells.length === 7)
    whole.forEach(([, cells], i) => {
        const letterOf = ({ cell }: Meant): string =>
            /[A-G]$|^[A-G](?=\d*$)/.exec(cell.key)?.[0] ?? ""
        const options = cells.map(meant => cellOption(meant, next + i + letterOf(meant), all))
        report.warnings.push(
            `${listed(cells.map(({ cell }) => cell.text))} are taken as icons, but look like a digit. If they are digit ${next + i}, give ${options.join(" ")}.`
        )
    })
}

/** A half digit that is spelt unlike its neighbours, as BC4 is beside 3A. */
function doubtHalves(icons: Meant[], digits: Digit[], all: Meant[], report: Report): void {
    const has = (number: number): boolean => digits.some(digit => digit.number === number)
    for (const meant of icons) {
        const { letter, digit = NaN } = meant.spelling ?? {}
        if (letter !== "BC" || has(digit) || !(has(digit - 1) || has(digit + 1))) continue
        report.warnings.push(
            `${meant.cell.text} is taken as an icon, but may be a half digit. If it is, give ${cellOption(meant, `${digit}BC`, all)}. If it is an icon, give ${asIcon(meant, all)}.`
        )
    }
}

/** A1 to G7 make seven digits either way round, but a digit keeps to few pins. */
export function doubtTurned(digits: Digit[], report: Report): void {
    const cells = digits
        .flatMap(({ parts }) => [...parts.values()].flat())
        .filter(({ spelling }) => spelling?.style === LETTER_FIRST)
    const pinsBy = (key: "digit" | "letter"): number =>
        new Set(cells.map(({ spelling, wire }) => `${spelling?.[key]} ${wire[0]}`)).size
    if (digits.length >= 7 && pinsBy("letter") < pinsBy("digit"))
        report.warnings.push(
            `A name such as A5 is taken as segment A of digit 5, but the pins go with the letters. ${OFFER_SPELLING} If not, give --spelling "{segment}{digit}".`
        )
}

export function doubtIcons(digits: Digit[], bars: BarModel[], all: Meant[], report: Report): void {
    const unsure = all.filter(meant => !meant.isChosen && !meant.parts.length)
    const icons = unsure.filter(({ cell }) => !MAYBE_UNUSED.test(cell.key))
    for (const meant of unsure.filter(meant => !icons.includes(meant)))
        report.warnings.push(
            `${meant.cell.text} is taken as an icon. If it means unused, give ${cellOption(meant, "none", all)}. If it is an icon, give ${asIcon(meant, all)}.`
        )
    doubtSets(icons, digits, all, report)
    doubtHalves(icons, digits, all, report)
    for (const meant of icons) {
        const bar = /^(.+?)[-_ ]?(frame|outline|border|框)$/i.exec(meant.cell.text)?.[1]
        if (
            bar &&
            all.some(({ icons }) =>
                icons.some(name => name.replace(/[-_ ]?1$/, "") === bar && name !== bar)
            ) &&
            !bars.some(({ name, frame }) => name === bar && frame)
        )
            report.notes.push(
                `${meant.cell.text} is an icon. To have setBar light it, give ${cellOption(meant, `frame:${bar}`, all)}.`
            )
    }
    if (!digits.length) {
        if (icons.length)
            report.warnings.push(
                `No cell was read as a digit's segment, so the glass has only icons. ${OFFER_SPELLING} Other patterns work too, and --digits lists digits that have names. Failing that, say what each cell is, as in --cell NAME=1A.`
            )
        return
    }
    for (const meant of icons.filter(({ cell }) => MINUS.test(cell.key))) {
        const digit = ownerOf(meant, digits) ?? digits[0]
        if (!hasMark(digit, "minus", all))
            report.notes.push(
                `${meant.cell.text} is an icon. To have numbers use it as the sign before digit ${digit.number}, give ${cellOption(meant, `${digit.number}MINUS`, all)}.`
            )
    }

    const marks = icons.filter(({ cell }) => POINT.test(cell.key) || COLON.test(cell.key))
    for (const meant of marks) report.warnings.push(doubtMark(meant, digits, all))
    const rest = icons.filter(meant => !marks.includes(meant))
    const hasPoints = digits.some(({ parts }) => parts.has("dp") || parts.has("dpBefore"))
    if (hasPoints) return
    const lettered = [...groupBy(rest, meant => ownLetterOf(meant, digits))].filter(
        ([letter]) => letter
    )
    for (const [letter, cells] of lettered)
        report.warnings.push(
            `The letter in ${listed(cells.map(({ cell }) => cell.text))} is unknown, and makes an icon. If it is the point after its digit, give --letters ${letter}=dp; if the point before it, --letters ${letter}=dp-before. If it is an icon, give ${cells.map(meant => asIcon(meant, all)).join(" ")}.`
        )
    const onPins = rest.filter(
        meant => !ownLetterOf(meant, digits) && digitsBeside(meant, digits).length
    )
    if (!onPins.length) return
    const owners = onPins.map(meant => ownerOf(meant, digits) ?? digitsBeside(meant, digits)[0])
    const options = owners.flatMap((owner, i) =>
        owners.indexOf(owner) === i ? cellOption(onPins[i], `${owner.number}DP`, all) : []
    )
    const more =
        onPins.length > Math.min(options.length, MOST_LISTED) ? ", and likewise for the others" : ""
    report.warnings.push(
        `The glass has no points, but has icons on its digits' pins, where points usually are. For each that is the point after that digit, give ${options.slice(0, MOST_LISTED).join(" ")}${more}. A point may also follow the digit before. To say that one is an icon, write ${asIcon(onPins[0], all)}.`
    )
}

/** A mark for "unused" that is rare among others may be a symbol, as / is in a per cent sign. */
export function doubtUnused(
    entries: Entry[],
    chosen: Map<Entry, unknown>,
    digits: Digit[],
    report: Report
): void {
    const unsigned = digits.find(({ parts }) => !parts.has("minus"))
    const marks = groupBy(
        entries.filter(entry => isUnused(entry.cell) && !chosen.has(entry)),
        ({ cell }) => cell.key
    )
    for (const [key, found] of marks) {
        if (!/^[^N]$/.test(key)) continue
        const [{ cell }] = found
        const option = cellOption(
            found[0],
            /[/\\]/.test(key) || !unsigned ? "NAME" : `${unsigned.number}MINUS`,
            entries
        )
        const isOdd =
            found.length <= 2 &&
            [...marks].some(
                ([other, cells]) => other !== key && (!other || cells.length >= found.length)
            )
        if (isOdd)
            report.warnings.push(
                `"${cell.text}" is taken as unused, though other unused cells are written otherwise. If it is a symbol, give ${option}. If not, give ${cellOption(found[0], "none", [found[0]])}.`
            )
        else
            report.notes.push(
                `"${cell.text}" is taken as unused. Where it is a symbol, give its meaning, as in ${option}.`
            )
    }
}
