import { modelOf } from "../../../src/sim/models"
import { ChipView, isSet, pictureOf, Screen } from "../../boards/screen"
import { boxed, DrawOptions, drawGlass } from "../../glass/draw"
import { broken, filled } from "../../support/columns"

/** A column for each SEG and a row for each COM, in several boxes if one would be too wide. */
function drawRam(chip: ChipView, width: number): string[] {
    const { segs, coms } = modelOf(chip.name)
    const row = (com: number): string =>
        Array.from({ length: segs }, (_, seg) =>
            com < chip.state.commons && isSet(chip, seg, com) ? "■" : "·"
        ).join("")
    const across = Math.max((width - 4) & ~7, 8)
    const rows = Array.from({ length: coms }, (_, com) => broken(row(com), across))
    return rows[0].flatMap((_, box) => boxed(rows.map(pieces => pieces[box])))
}

function status({ name, state: { commons, tone } }: ChipView): string {
    return [name, commons ? "" : "LCD off", tone ? `♪ ${tone / 1000} kHz` : ""]
        .filter(Boolean)
        .join("  ")
}

/** A glass or, with none, its chips' RAM; then a line on the chips. */
export function drawScreen(
    screen: Screen,
    { width = 80, height = Infinity }: DrawOptions = {}
): string[] {
    const { glass, chips } = screen
    const foot = filled(chips.map(status), "   ", width)
    const lines = glass
        ? drawGlass(glass, pictureOf(screen), { width, height: height - foot.length })
        : chips.flatMap(chip => drawRam(chip, width))
    return [...lines, ...foot]
}
