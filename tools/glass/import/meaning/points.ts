// Asks the wiring whether each point is where its name puts it.
import { UserError } from "../../../support/user-error"
import { describe } from "../cells"
import { listed, Report } from "../report"
import { cellOption } from "./choices"
import { asIcon, Digit } from "./digits"
import { Letters } from "./letters"
import { Meant } from "./meaning"
import { COUNTED_POINT } from "./names"
import { cellsBeside, digitsBeside, hasMark, isOnTheLeft, ownerOf } from "./pins"

function placeOf(point: Meant, digits: Digit[]): number {
    return digits.findIndex(digit => digit.number === point.parts[0].digit)
}

function isBefore(point: Meant): boolean {
    return point.parts[0].name === "dpBefore"
}

/** The digit whose pin it has, if that is on neither side of where its name puts it. */
function strangerOf(point: Meant, digits: Digit[]): Digit | undefined {
    const place = placeOf(point, digits)
    const sides = place < 0 ? [] : [digits[place], digits[place + (isBefore(point) ? -1 : 1)]]
    const fits = digitsBeside(point, digits).some(digit => sides.includes(digit))
    return fits ? undefined : ownerOf(point, digits)
}

function asRead(points: Meant[], all: Meant[]): string {
    return points
        .map(point =>
            cellOption(point, point.parts[0].digit + (isBefore(point) ? "DP-BEFORE" : "DP"), all)
        )
        .join(" ")
}

/**
 * The options for each point, if it follows the digit whose pin it is (0) or the one before (-1).
 * One that has no place left becomes an icon.
 */
function asWired(points: Meant[], step: 0 | -1, digits: Digit[], all: Meant[]): string {
    const others = all.filter(meant => !points.includes(meant))
    const taken = new Set(
        digits.filter(one => hasMark(one, "dp", others)).map(one => `${one.number}DP`)
    )
    const claim = (meaning: string): boolean => !taken.has(meaning) && !!taken.add(meaning)
    const options = points.flatMap(point => {
        const owner = ownerOf(point, digits)
        if (!owner) return []
        const digit = digits[digits.indexOf(owner) + step]
        const meaning = digit ? `${digit.number}DP` : `${owner.number}DP-BEFORE`
        return claim(meaning) ? cellOption(point, meaning, all) : asIcon(point, all)
    })
    const ousted = points.filter(
        point =>
            !ownerOf(point, digits) &&
            (placeOf(point, digits) < 0 || !(isBefore(point) || claim(`${point.parts[0].digit}DP`)))
    )
    return [...options, ...ousted.map(point => asIcon(point, all))].join(" ")
}

/** A point that shares the pin of the digit to its left may be rightly numbered. */
function otherSide(points: Meant[], digits: Digit[]): string {
    const isOnLeft = (point: Meant): boolean =>
        placeOf(point, digits) > 0 && ownerOf(point, digits) === digits[placeOf(point, digits) - 1]
    if (!points.every(point => isOnLeft(point) && !isBefore(point))) return ""
    const isTurned = digits[0].number > digits[1].number
    return `If the numbers are right, give ${lettered(points, "dp-before")}${isTurned ? "" : ", or --right-to-left if digit 1 is on the right"}. `
}

function lettered(points: Meant[], name: string): string {
    return `--letters ${[...new Set(points.map(({ letter }) => `${letter}=${name}`))].join()}`
}

/** Spare cells hold icons too, and a point on a digit's left side is often before it. */
function doubtOwn(
    points: Meant[],
    digits: Digit[],
    all: Meant[],
    given: Letters,
    report: Report
): void {
    const own = points.filter(
        point =>
            !given.get(point.letter ?? "")?.[0].startsWith("dp") &&
            placeOf(point, digits) >= 0 &&
            ownerOf(point, digits) === digits[placeOf(point, digits)]
    )
    const oddities = [
        own.some(point => placeOf(point, digits) === digits.length - 1) && "the last digit has one",
        own.some(point => isOnTheLeft(point, digits[placeOf(point, digits)])) &&
            "the pin of E and F serves a digit's left side",
    ].filter(oddity => oddity !== false)
    if (!oddities.length) return
    const as = (name: string): string =>
        own.some(({ letter = "" }) => given.has(letter))
            ? own
                  .map(point => cellOption(point, point.parts[0].digit + name.toUpperCase(), all))
                  .join(" ")
            : lettered(own, name)
    report.warnings.push(
        `The points after their digits are taken to be ${listed(own.map(({ cell }) => cell.text))}, but ${oddities.join(", and ")}. If that is right, give ${as("dp")}. If they stand before their digits, give ${as("dp-before")}. For each that is an icon, give ${own.map(point => asIcon(point, all)).join(" ")}.`
    )
}

/** P1 may be digit 1's point or the glass's first. */
function checkCounted(points: Meant[], digits: Digit[], all: Meant[], report: Report): void {
    const misfit = points.find(point => strangerOf(point, digits))
    if (misfit)
        throw new UserError(
            [
                `${describe(misfit.cell)}: it shares a pin with digit ${ownerOf(misfit, digits)?.number}, so it is hardly the point of digit ${misfit.parts[0].digit}. Such names may count the points.`,
                "If each follows the digit whose pin it shares, give",
                `  ${asWired(points, 0, digits, all)}`,
                "If each stands before that digit, give",
                `  ${asWired(points, -1, digits, all)}`,
                `${otherSide(points, digits)}The drawing shows which. Any of them may instead be another digit's point, a colon such as 2COL, or an icon.`,
            ].join("\n")
        )

    const counts = all
        .flatMap(({ cell }) => COUNTED_POINT.exec(cell.key)?.[2] ?? [])
        .map(Number)
        .sort((a, b) => a - b)
    const areCounted = counts[0] <= 1 && counts.every((count, i) => count === counts[0] + i)
    // With a point in every gap, counting points and counting digits come to the same.
    const fillGaps = digits.slice(0, -1).every(digit => counts.includes(digit.number))
    const unsure = points.filter(
        point =>
            placeOf(point, digits) >= 0 && ownerOf(point, digits) !== digits[placeOf(point, digits)]
    )
    if (areCounted && !fillGaps && unsure.length)
        report.warnings.push(
            `The number in ${listed(unsure.map(point => point.cell.text))} is taken as the digit's, but it may count the points, and the wiring does not tell. Give ${asRead(unsure, all)}, with the digits that the drawing shows.`
        )
}

/** `digits` run left to right. */
export function checkPoints(digits: Digit[], all: Meant[], given: Letters, report: Report): void {
    const points = all
        .filter(({ parts, isChosen }) => !isChosen && parts[0]?.name.startsWith("dp"))
        .sort((a, b) => a.parts[0].digit - b.parts[0].digit)
    const counted = points.filter(point => point.mayCount)
    checkCounted(counted, digits, all, report)
    doubtOwn(counted, digits, all, given, report)
    // A name such as 3DP says whose point it is, so only a pin that is plainly another's casts doubt.
    const odd = points.filter(point => {
        const stranger = !point.mayCount && strangerOf(point, digits)
        return stranger && cellsBeside(point, stranger) > 2
    })
    if (odd.length)
        report.warnings.push(
            `The pin of ${listed(odd.map(point => point.cell.text))} serves neither that digit nor the next, which is rare. ${otherSide(odd, digits)}Give ${asWired(odd, 0, digits, all)} to go by the pin, or ${asRead(odd, all)} to go by the name.`
        )
}
