import { drawGlass } from "../draw"
import { GlassModel } from "../model"
import { partsOf } from "../parts"
import { printable } from "../../support/user-error"

/** The glass with everything lit, and whatever the user should check against the drawing. */
export function preview(glass: GlassModel): string[] {
    const icons = glass.icons.map(icon => icon.name)
    const lines = [
        ...drawGlass(glass, () => true),
        `Digits: ${glass.digits.length}. Icons: ${icons.length}. Segments: ${partsOf(glass).length}.`,
    ]
    if (glass.digits.some(digit => digit.size > 7))
        lines.push(
            "Check the inner segments: unless --letters says otherwise, H J K L M N run clockwise from the upper left."
        )
    for (const icon of icons.filter(name => /^(:|col(on)? ?\d*)$/i.test(name)))
        lines.push(
            `${printable(icon)} is an icon. To print times with it, name it for the digit before it, as in 2COL.`
        )
    if ([..."ABCDEFG"].every(letter => icons.some(name => name.toUpperCase() === letter + "1")))
        lines.push(
            "A1 to G1 are icons. A digit's segments are written with the number first, as in 1A."
        )
    return lines
}
