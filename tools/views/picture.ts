import { modelOf } from "../../src/sim/models"
import { ChipView, isSet, pictureOf, Screen } from "../boards/screen"
import { boxed, drawGlass, DrawOptions } from "../glass/draw"

/** A column for each SEG and a row for each COM. */
function drawRam(chip: ChipView): string[] {
    const { segs, coms } = modelOf(chip.name)
    const row = (com: number): string =>
        Array.from({ length: segs }, (_, seg) =>
            com < chip.state.commons && isSet(chip, seg, com) ? "■" : "·"
        ).join("")
    return boxed(Array.from({ length: coms }, (_, com) => row(com)))
}

/** A glass or, with none, its chips' RAM, as lines of text. */
export function drawPicture(screen: Screen, options?: DrawOptions): string[] {
    const { glass, chips } = screen
    return glass ? drawGlass(glass, pictureOf(screen), options) : chips.flatMap(drawRam)
}
