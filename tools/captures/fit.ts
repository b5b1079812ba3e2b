// Which members of the family the frames fit.
import { modelOf } from "../../src/sim/models"
import { listed } from "../glass/import/report"
import { COMMAND } from "./frames"
import { PAST_THE_END, Replay } from "./replay"
import { lacksBias, Survey } from "./survey"

interface Fit {
    chip: string
    /** How the frames do not suit it. */
    misfits: string[]
    cost: number
}

/** Many drivers send a command that their chip lacks, or clear more RAM than it has, so those cost little. */
function fitOf(chip: string, surveys: Survey[]): Fit {
    const replay = new Replay(chip)
    const { addressBits, coms } = modelOf(chip)
    const frames = surveys.flatMap(survey => survey.frames)
    for (const frame of frames) replay.play(frame)
    const addressed = frames.map(frame => frame.bits).filter(bits => !bits.startsWith(COMMAND))
    const lightsPastEnd = addressed.some(bits => {
        const room = replay.known.length - parseInt(bits.slice(3, 3 + addressBits), 2)
        // Padding may wrap round to address 0.
        const whole = bits.slice(3 + addressBits, bits.length - replay.spareBits(bits))
        return !/[LH]/.test(bits) && whole.includes("1", Math.max(room, 0) * 4)
    })
    // SPI pads a frame to whole bytes, whatever the chip.
    const unpadded = addressed.filter(bits => bits.length % 8 || /[LH]/.test(bits))
    const uneven = unpadded.filter(bits => replay.spareBits(bits)).length > unpadded.length / 2
    const misfits = [
        {
            cost: uneven ? 1 : 0,
            text: `they do not end on a nibble after its ${addressBits} address bits`,
        },
        {
            cost: lightsPastEnd ? 2 : replay.faults.kinds.has(PAST_THE_END) ? 0.5 : 0,
            text: `they run past its ${replay.known.length} addresses`,
        },
        {
            cost: replay.refused.size ? 1 : 0,
            text: `it does not take ${[...replay.refused].slice(0, 3).join(" or ")}`,
        },
        { cost: coms === 4 && surveys.some(lacksBias) ? 0.5 : 0, text: "they set no BIAS" },
    ].filter(misfit => misfit.cost)
    return {
        chip,
        misfits: misfits.map(misfit => misfit.text),
        cost: misfits.reduce((sum, { cost }) => sum + cost, 0),
    }
}

export function chooseChip(
    family: string[],
    surveys: Survey[],
    given?: string
): { name: string; said: string; misfit?: string } {
    const fits = family.map(chip => fitOf(chip, surveys))
    const least = Math.min(...fits.map(fit => fit.cost))
    const best = fits.filter(fit => fit.cost === least).map(fit => fit.chip)
    const chosen = fits.find(fit => fit.chip === given)
    if (!chosen) {
        const others =
            best.length > 1
                ? ` They fit the ${listed(best.slice(1))} as well; --chip says which.`
                : ""
        return {
            name: best[0],
            said: `The chip is taken to be a ${best[0]}, from the frames.${others}`,
        }
    }
    if (chosen.cost === least) return { name: chosen.chip, said: `The chip is a ${chosen.chip}.` }
    const misfit = `The frames do not fit a ${chosen.chip}: ${listed(chosen.misfits)}. They fit the ${listed(best)}${least ? " better" : ""}; try --chip ${best[0].toLowerCase()}.`
    return { name: chosen.chip, said: misfit, misfit }
}
