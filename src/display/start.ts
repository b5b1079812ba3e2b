import { MAX_INTERVAL } from "../chip/controller"
import { Chip } from "../chip/family"
import { commonsOf, ControllerOptions, startChip } from "../chip/start"
import { refuse, requireInteger } from "../mistake"
import { compileGlass } from "./compile"
import { Display } from "./display"
import { Glass } from "./glass"

export interface DisplayOptions extends Omit<ControllerOptions, "chip"> {
    glass: Glass
    /** The default is the glass's own. */
    chip?: Chip
    /** Milliseconds for each step of a scroll. The default is 300. */
    scrollInterval?: number
    /** Milliseconds for each half of a blink. The default is 500. */
    blinkInterval?: number
}

/**
 * Checks a glass, starts its chip, and returns the blank display.
 *
 * @devsPart CS162x segment LCD
 */
export async function startDisplay(options: DisplayOptions): Promise<Display> {
    const glass = options.glass
    if (!glass?.digits) refuse("glass is missing; give one such as pdc6x1()")
    const chip = options.chip ?? glass.chip
    const chipOptions = { ...options, chip }
    // Only the 1621 has a choice, so on another chip the glass's wishes do not apply.
    if (chip?.coms === 4) {
        chipOptions.bias = options.bias ?? glass.bias
        chipOptions.commons = options.commons ?? glass.commons
    }
    const scrollInterval = options.scrollInterval ?? 300
    const blinkInterval = options.blinkInterval ?? 500
    requireInteger("scrollInterval", scrollInterval, 1, MAX_INTERVAL)
    requireInteger("blinkInterval", blinkInterval, 1, MAX_INTERVAL)
    const compiled = await compileGlass(glass, chip, commonsOf(chipOptions))
    return new Display(await startChip(chipOptions, glass), compiled, scrollInterval, blinkInterval)
}
