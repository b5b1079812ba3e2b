// A first look at a chip's frames: whether they hold its start-up, and which chips they fit.
import { modelOf } from "../../src/sim/models"
import { commandName } from "../boards/frame-names"
import { Bus, COMMAND, framesOf, isWellFormed, RawFrame, WRITE } from "./frames"
import { PAST_THE_END, Replay } from "./replay"

export interface Survey {
    /** The first few thousand different frames. */
    frames: RawFrame[]
    /** The name of each command that is sent, with every BIAS as one. */
    commands: Set<string>
    /** The capture holds the whole start-up, so what that lacks was never sent. */
    hasStartUp: boolean
}

export interface Fit {
    chip: string
    /** How the frames do not suit it. */
    misfits: string[]
    cost: number
}

/** Frames that are closer than this belong to one change of the picture. */
export const REST = 10_000
const MOST_FRAMES = 4000
/** A program sends these at its start, and seldom after. */
const SET_UP = /^(BIAS|SYS EN|RC|XTAL|EXT|NORMAL)/
/** Set-up that comes this often is a running program's refresh. */
const REFRESHES = 3

function commandsIn({ bits }: RawFrame): string[] {
    const fields = bits.startsWith(COMMAND) ? (bits.slice(3).match(/[01]{9}/g) ?? []) : []
    return fields.map(field =>
        commandName("", parseInt(field, 2) >> 1).replace(/^(BIAS|RC|EXT).*/, "$1")
    )
}

export function surveyOf(bus: Bus): Survey {
    const frames = new Map<string, RawFrame>()
    const commands = new Set<string>()
    let [burstsWithSetUp, lastSetUp] = [0, -1]
    let [burst, longestGap] = [0, 0]
    let [hasWritten, startsWithSetUp] = [false, false]
    let first: RawFrame | undefined
    let previous: RawFrame | undefined
    for (const frame of framesOf(bus)) {
        const gap = previous ? frame.start - previous.end : 0
        first ??= frame
        previous = frame
        if (gap >= REST) burst++
        if (frame.cut || !isWellFormed(frame)) continue
        if (frames.size < MOST_FRAMES) frames.set(frame.bits, frame)
        if (!burst && !hasWritten) longestGap = Math.max(longestGap, gap)
        hasWritten ||= frame.bits.startsWith(WRITE)
        const names = commandsIn(frame)
        for (const name of names) commands.add(name)
        if (!names.some(name => SET_UP.test(name))) continue
        if (lastSetUp < burst) burstsWithSetUp++
        lastSetUp = burst
        startsWithSetUp ||= !burst || !hasWritten
    }
    // With hardly more quiet before the first frame than between the others, there may have been more.
    const isWhole = !!first && !first.cut && first.start > longestGap * 1.5
    const isRefresh = hasWritten && burstsWithSetUp >= REFRESHES && lastSetUp > burst / 2
    return {
        frames: [...frames.values()],
        commands,
        hasStartUp: startsWithSetUp && isWhole && !isRefresh,
    }
}

/** SYS EN and LCD ON alone also wake a chip, so they do not show that BIAS was left out. */
export function lacksBias({ commands, hasStartUp }: Survey): boolean {
    return (
        hasStartUp &&
        !commands.has("BIAS") &&
        ["RC", "EXT", "XTAL 32K", "NORMAL"].some(name => commands.has(name))
    )
}

/** Many drivers send a command that their chip lacks, or clear more RAM than it has, so those cost little. */
export function fitOf(chip: string, surveys: Survey[]): Fit {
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
