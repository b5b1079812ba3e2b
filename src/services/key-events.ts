// From samples of contacts to presses, repeats and long presses, however the keys are wired.
import * as ds from "@devicescript/core"
import { refuse, requireInteger } from "../mistake"

/** A key's name, and when it counts as pressed. */
export interface KeyBehaviour {
    /** Passed to the handler, and shown by the simulator and the live panel. */
    name: string
    /** Presses again and again while it is held. */
    repeat?: boolean
    /**
     * Milliseconds after which holding the key is a long press, or `true` for a second. Its short
     * press then comes when it is let go, and only if there was no long one.
     */
    longPress?: number | boolean
}

/** Keys that are held together. Their own presses come when they are let go, and only if they were alone. */
export interface Chord {
    /** Passed to the handler of presses. */
    name: string
    /** The names of two keys or more. */
    keys: string[]
    /** Milliseconds for which they must all be down. The default is a second. */
    hold?: number
}

/** `repeats` is 0 for the press itself, and counts up while a repeating key is held. */
export type KeyHandler = (name: string, repeats: number) => ds.AsyncVoid

/** What `startKeys` and `startKeypad` can report besides presses. */
export interface KeyOptions {
    /** Called once, while a key that has `longPress` is still down. */
    onLongPress?: (name: string) => ds.AsyncVoid
    /** Called last when any key is let go, with the milliseconds that it was down. A chord silences it. */
    onRelease?: (name: string, held: number) => ds.AsyncVoid
    /** Each fires one press of its own, as for a child lock. */
    chords?: Chord[]
}

export interface KeyState {
    key: KeyBehaviour
    /** Its value is 0 while the key is down. */
    line: { readonly value?: number }
    /** The last two samples, newest in bit 0. */
    samples: number
    /** How many repeats or long presses there have been. -1 while the key is up. */
    repeats: number
    /** Its press waits, since it may yet turn out to be something else. */
    waits?: boolean
    downAt?: number
    /** When the next repeat or the long press is due. */
    dueAt?: number
    /** The handler has not had this press yet. */
    isOwed?: boolean
    /** It is part of a chord that is held. */
    isSilent?: boolean
}

interface ChordState {
    chord: Chord
    members: KeyState[]
    /** When it fires. Undefined while a key of it is up. */
    dueAt?: number
}

/** Two samples must agree, so this also outlasts contact bounce. */
const POLL_MS = 20
const UP = 3
const REPEAT_DELAY_MS = 450
const REPEAT_MS = 110
const LONG_PRESS_MS = 1000
const LONGEST_PRESS_MS = 60000

export function stateOf(key: KeyBehaviour, line: KeyState["line"]): KeyState {
    return { samples: UP, line, repeats: -1, key, waits: !!key.longPress }
}

async function whileDown(state: KeyState, onPress: KeyHandler, options: KeyOptions): Promise<void> {
    const { name, repeat, longPress } = state.key
    const now = ds.millis()
    if (state.repeats < 0) {
        state.repeats = 0
        state.downAt = now
        state.dueAt = now + (longPress === true ? LONG_PRESS_MS : longPress || REPEAT_DELAY_MS)
        state.isSilent = false
        if (!(state.isOwed = state.waits)) await onPress(name, 0)
    } else if (now >= state.dueAt && !state.isSilent && (repeat || (longPress && state.isOwed))) {
        if (!state.isOwed) state.repeats++
        state.isOwed = false
        state.dueAt = now + REPEAT_MS
        if (repeat) await onPress(name, state.repeats)
        else await options.onLongPress(name)
    }
}

async function letGo(state: KeyState, onPress: KeyHandler, options: KeyOptions): Promise<void> {
    const { name } = state.key
    const held = ds.millis() - state.downAt
    state.repeats = -1
    if (state.isSilent) return
    if (state.isOwed) await onPress(name, 0)
    if (options.onRelease) await options.onRelease(name, held)
}

async function followChord(state: ChordState, onPress: KeyHandler): Promise<void> {
    if (state.members.some(member => member.repeats < 0)) state.dueAt = undefined
    else {
        for (const member of state.members) member.isSilent = true
        state.dueAt = state.dueAt ?? ds.millis() + (state.chord.hold ?? LONG_PRESS_MS)
        if (ds.millis() < state.dueAt) return
        state.dueAt = Infinity
        await onPress(state.chord.name, 0)
    }
}

function chordState(chord: Chord, states: KeyState[]): ChordState {
    const members = states.filter(state => chord.keys?.includes(state.key.name))
    if (members.length < 2 || members.length !== chord.keys.length)
        refuse(`chord ${chord.name} needs the names of two keys or more`)
    requireInteger("hold", chord.hold ?? 0, 0, LONGEST_PRESS_MS)
    for (const member of members) member.waits = true
    return { chord, members }
}

export function checkKeys(keys: KeyBehaviour[], options: KeyOptions): void {
    for (const key of keys) {
        const { name, repeat, longPress } = key
        if (longPress === undefined || longPress === false) continue
        if (longPress !== true) requireInteger("longPress", longPress, 1, LONGEST_PRESS_MS)
        if (repeat) refuse(`key ${name} cannot both repeat and have a long press`)
        if (!options.onLongPress)
            refuse(`key ${name} has a long press, but there is no onLongPress`)
    }
    if (options.onLongPress && !keys.some(key => !!key.longPress))
        refuse("onLongPress needs a key that has longPress")
}

/** Keys whose lines have to be brought up to date. */
export interface Scanned {
    /** While no key is down, all of these are high. */
    readonly columns: KeyState["line"][]
    scan(): void
}

async function poll(
    states: KeyState[],
    chords: ChordState[],
    onPress: KeyHandler,
    options: KeyOptions,
    matrix?: Scanned
): Promise<void> {
    const columns = matrix?.columns
    let isBusy = false
    while (true) {
        await ds.sleep(POLL_MS)
        if (matrix) {
            // This is all that an idle keypad costs, so it makes no call.
            let column = columns.length
            while (column && columns[column - 1].value) column--
            if (!column && !isBusy) continue
            matrix.scan()
        }
        isBusy = false
        for (const state of states) {
            const samples = ((state.samples << 1) | state.line.value) & UP
            if (samples === UP && state.samples === UP) continue
            isBusy = true
            state.samples = samples
            if (!samples) await whileDown(state, onPress, options)
            else if (samples === UP && state.repeats >= 0) await letGo(state, onPress, options)
        }
        if (isBusy) for (const chord of chords) await followChord(chord, onPress)
    }
}

export function watchKeys(
    states: KeyState[],
    onPress: KeyHandler,
    options: KeyOptions,
    matrix?: Scanned
): void {
    const chords = (options.chords ?? []).map(chord => chordState(chord, states))
    poll.start(states, chords, onPress, options, matrix)
}
