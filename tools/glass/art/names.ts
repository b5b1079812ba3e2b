// What a part is called in a drawing. The panel's page loads this file too.
import { GlassModel } from "../model"
import { Part } from "../parts"

const MARK_NAMES: Record<string, string> = {
    colon: "COL",
    colonUpper: "COL1",
    colonLower: "COL2",
    degree: "DEG",
    dpBefore: "DP-BEFORE",
}

/** `1A` or `2DP`, with the digit's number from the table; or an icon's own name. */
export function nameOf(glass: GlassModel, { name, digit }: Part): string {
    if (digit === undefined) return name
    return glass.digits[digit].number + (MARK_NAMES[name] ?? name.toUpperCase())
}
