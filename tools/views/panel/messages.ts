// What the panel's server and its page say to each other.
import { ChipState } from "../../../src/sim/chip"
import { GlassModel } from "../../glass/model"

/** What stays the same for as long as one program runs. */
export interface Layout {
    file: string
    chips: { name: string; glass?: GlassModel }[]
    keys: string[]
}

export interface Traffic {
    /** Milliseconds since the program started. */
    at: number
    chip: number
    text: string
    clocks: number
}

export interface Update {
    /** Sent to a new page, and whenever it changes. The page then starts afresh. */
    layout?: Layout
    now: number
    chips: { ram: number[]; state: ChipState }[]
    /** WR clocks since the program started. */
    clocks: number
    /** A compile error, a crash or a violation. */
    problem: string
    /** The rest are what has happened since the last update. */
    traffic: Traffic[]
    log: string[]
    tones: { at: number; hertz: number }[]
}

export type Action = { type: "press" | "release"; key: string } | { type: "reset" | "corrupt" }

/** How many lines of traffic and of the log are kept. */
export const HISTORY = 200
