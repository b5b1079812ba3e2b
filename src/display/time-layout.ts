import { Cell, COLON, MARKS, POINT, Span } from "./cell"
import { Align, fillWithDashes } from "./number-layout"
import { layOutText } from "./text-layout"

export interface TimeOptions {
    /** The default is the glass's first field. */
    field?: string
    /** The default is right. */
    align?: Align
    /** Shows 7:05 as 07:05. */
    leadingZeros?: boolean
    /** False leaves the separator dark and the digits where they are, for a ticking colon. */
    separator?: boolean
}

/** Sets the masks of a field to a time, with a colon if the field has one and else with a point. */
export function layOutTime(
    cells: Cell[],
    field: Span,
    major: number,
    minor: number,
    options?: TimeOptions
): void {
    const left = Math.floor(major)
    const right = Math.floor(minor)
    const areNumbers = typeof major === "number" && typeof minor === "number"
    if (!(areNumbers && left >= 0 && left < 1e9 && right >= 0 && right < 60))
        return fillWithDashes(cells, field)
    let marks = 0
    for (let i = field.first; i < field.end - 2; i++) marks |= cells[i].marks
    const lit = options?.separator ?? true
    const separator = marks & COLON ? ":" : marks & POINT ? "." : lit ? ":" : " "
    const zero = options?.leadingZeros && left < 10 ? "0" : ""
    const text = zero + left + separator + (right < 10 ? "0" : "") + right
    if (!layOutText(cells, field, text, options?.align ?? "right")) fillWithDashes(cells, field)
    if (!lit) for (let i = field.first; i < field.end; i++) cells[i].mask &= ~MARKS
}
