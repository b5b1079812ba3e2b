// Gives digits their points, colons and signs.
import { MARKS } from "../../model"
import { complain } from "../cells"
import { cellOption } from "./choices"
import { addPart, asIcon } from "./digits"
import { Layout, leftOf } from "./layout"
import { Meant } from "./meaning"
import { hasMark } from "./pins"

export function addMarks(layout: Layout, all: Meant[]): void {
    const marks = all.flatMap(meant =>
        meant.parts.filter(part => MARKS.includes(part.name)).map(part => ({ ...part, meant }))
    )
    // A point before a digit is the point after the one to its left, unless that has its own.
    marks.sort((a, b) => Number(a.name === "dpBefore") - Number(b.name === "dpBefore"))
    for (const { digit: number, name, meant } of marks) {
        const digit = layout.digits.find(digit => digit.number === number)
        if (!digit) {
            const free = layout.digits.find(other => !hasMark(other, "dp", all))
            const asPoint = free
                ? `Say whose it is, as in ${cellOption(meant, `${free.number}DP`, all)}. `
                : ""
            complain(
                meant.cell,
                `it would belong to digit ${number}, and no cell was read as a segment of that. ${asPoint}If it is an icon, give ${asIcon(meant, all)}.`
            )
        }
        const left = name === "dpBefore" && leftOf(layout, digit)
        if (left && !left.parts.has("dp")) addPart(left, "dp", meant, all)
        else addPart(digit, name, meant, all)
    }
    for (const { number, parts } of layout.digits) {
        const [lower] = parts.get("colonLower") ?? []
        if (lower && !parts.has("colon"))
            complain(
                lower.cell,
                `it is a lower dot, and no cell is the upper one. Give --cell NAME=${number}COL1, or ${cellOption(lower, `${number}COL`, all)} if it is the whole colon.`
            )
    }
}
