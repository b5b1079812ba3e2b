import { modelOf } from "../../../src/sim/models"
import { ChipView, isSet, pictureOf, Screen } from "../../boards/screen"
import { boxed, drawGlass } from "../../glass/draw"

/** A column for each SEG and a row for each COM. */
function drawRam(chip: ChipView): string[] {
    const { segs, coms } = modelOf(chip.name)
    const row = (com: number): string =>
        Array.from({ length: segs }, (_, seg) =>
            com < chip.state.commons && isSet(chip, seg, com) ? "■" : "·"
        ).join("")
    return boxed(Array.from({ length: coms }, (_, com) => row(com)))
}

function status({ name, state: { commons, tone } }: ChipView): string {
    return [name, commons ? "" : "LCD off", tone ? `♪ ${tone / 1000} kHz` : ""]
        .filter(Boolean)
        .join("  ")
}

/** A glass or, with none, its chips' RAM; then a line on the chips. */
export function drawScreen(screen: Screen): string[] {
    const { glass, chips } = screen
    const lines = glass ? drawGlass(glass, pictureOf(screen)) : chips.flatMap(drawRam)
    return [...lines, chips.map(status).join("   ")]
}
