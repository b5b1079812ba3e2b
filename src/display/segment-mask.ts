import { COLON, FIRST_MARK } from "./cell"
import { Font, toMask } from "./font"
import { markNames, segmentNames, widen } from "./segments"

/**
 * The mask for segment names on a digit with this font and these marks, or undefined if it lacks
 * one of them. The names of a seven-segment digit work on every size.
 */
export function maskOf(names: string[], font: Font, marks: number): number {
    const size = font.places.length
    const own = segmentNames(size)
    const seven = segmentNames(7)
    let mask = 0
    for (const name of names) {
        const segment = own.indexOf(name)
        if (segment >= 0) mask |= font.places[segment]
        else if (seven.indexOf(name) >= 0)
            mask |= toMask(font.places, widen(1 << seven.indexOf(name), size))
        else {
            const mark = marks & (1 << (FIRST_MARK + markNames().indexOf(name)))
            if (!mark) return undefined
            mask |= name === "colon" ? COLON : mark
        }
    }
    return mask
}
