// Asks the wiring whether each point is where its name puts it.
import { UserError } from "../../../support/user-error"
import { describe } from "../cells"
import { listed, Report } from "../report"
import { cellOption } from "./choices"
import { asIcon, Digit } from "./digits"
import { Meant } from "./meaning"
import { COUNTED_POINT } from "./names"
import { cellsBeside, digitsBeside, ownerOf } from "./pins"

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

/** The options for each point, if it follows the digit whose pin it is (0) or the one before (-1). */
function asWired(points: Meant[], step: 0 | -1, digits: Digit[], all: Meant[]): string {
    const taken = new Set<string>()
    const options = points.flatMap(point => {
        const owner = ownerOf(point, digits)
        if (!owner) return []
        const digit = digits[digits.indexOf(owner) + step]
        const meaning = digit ? `${digit.number}DP` : `${owner.number}DP-BEFORE`
        if (taken.has(meaning)) return asIcon(point, all)
        taken.add(meaning)
        return cellOption(point, meaning, all)
    })
    return options.join(" ")
}

/** A point that shares the pin of the digit to its left may be rightly numbered. */
function otherSide(points: Meant[], digits: Digit[]): string {
    const isOnLeft = (point: Meant): boolean =>
        ownerOf(point, digits) === digits[placeOf(point, digits) - 1]
    return points.every(point => isOnLeft(point) && !isBefore(point))
        ? `If the numbers are right, give --letters ${points[0].letter}=dp-before, or --right-to-left if digit 1 is on the right. `
        : ""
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
                `${otherSide(points, digits)}The drawing shows which. One that is no point may be a colon, such as 2COL, or an icon.`,
            ].join("\n")
        )

    const counts = all
        .flatMap(({ cell }) => COUNTED_POINT.exec(cell.key)?.[2] ?? [])
        .map(Number)
        .sort((a, b) => a - b)
    const areCounted = counts[0] <= 1 && counts.every((count, i) => count === counts[0] + i)
    // With a point in every gap, counting points and counting digits come to the same.
    const fillGaps = digits.slice(0, -1).every(digit => counts.includes(digit.number))
    const unsure = points.filter(point => ownerOf(point, digits) !== digits[placeOf(point, digits)])
    if (areCounted && !fillGaps && unsure.length)
        report.warnings.push(
            `The number in ${listed(unsure.map(point => point.cell.text))} is taken as the digit's, but it may count the points, and the wiring does not tell. Give ${asRead(unsure, all)}, with the digits that the drawing shows.`
        )
}

/** `digits` run left to right. */
export function checkPoints(digits: Digit[], all: Meant[], report: Report): void {
    const points = all
        .filter(({ parts, isChosen }) => !isChosen && parts[0]?.name.startsWith("dp"))
        .sort((a, b) => a.parts[0].digit - b.parts[0].digit)
    checkCounted(
        points.filter(point => point.mayCount),
        digits,
        all,
        report
    )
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
