import * as ds from "@devicescript/core"
import { Line, RELEASE } from "../bus/lines"
import { connectKey, isSameLine } from "../bus/pins"
import { refuse, requireInteger } from "../mistake"

/** A push button between a pin and ground. */
export interface Key {
    /** Passed to the handler, and shown by the simulator and the live panel. */
    name: string
    pin: ds.InputPin | number
    /** Presses again and again while it is held. */
    repeat?: boolean
    /**
     * Milliseconds after which holding the key is a long press, or `true` for a second. Its short
     * press then comes when it is let go, and only if there was no long one.
     */
    longPress?: number | boolean
}

/** `repeats` is 0 for the press itself, and counts up while a repeating key is held. */
export type KeyHandler = (name: string, repeats: number) => ds.AsyncVoid

export interface KeyOptions {
    /** Called once, while a key that has `longPress` is still down. */
    onLongPress?: (name: string) => ds.AsyncVoid
    /** Called last when any key is let go, with the milliseconds that it was down. */
    onRelease?: (name: string, held: number) => ds.AsyncVoid
}

interface KeyState {
    key: Key
    line: Line
    /** The last two samples, newest in bit 0. */
    samples: number
    /** How many repeats or long presses there have been. -1 while the key is up. */
    repeats: number
    downAt: number
    /** When the next of them is due. */
    dueAt: number
}

/** Two samples must agree, so this also outlasts contact bounce. */
const POLL_MS = 20
const REPEAT_DELAY_MS = 450
const REPEAT_MS = 110
const LONG_PRESS_MS = 1000
const LONGEST_PRESS_MS = 60000

async function whileDown(state: KeyState, onPress: KeyHandler, options: KeyOptions): Promise<void> {
    const { name, repeat, longPress } = state.key
    const now = ds.millis()
    if (state.repeats < 0) {
        state.repeats = 0
        state.downAt = now
        state.dueAt = now + (longPress === true ? LONG_PRESS_MS : longPress || REPEAT_DELAY_MS)
        if (!longPress) await onPress(name, 0)
    } else if (now >= state.dueAt && (repeat || (longPress && !state.repeats))) {
        state.repeats++
        state.dueAt = now + REPEAT_MS
        if (repeat) await onPress(name, state.repeats)
        else await options.onLongPress(name)
    }
}

async function letGo(state: KeyState, onPress: KeyHandler, options: KeyOptions): Promise<void> {
    const { name, longPress } = state.key
    const held = ds.millis() - state.downAt
    if (longPress && !state.repeats) await onPress(name, 0)
    state.repeats = -1
    if (options.onRelease) await options.onRelease(name, held)
}

async function poll(states: KeyState[], onPress: KeyHandler, options: KeyOptions): Promise<void> {
    while (true) {
        await ds.sleep(POLL_MS)
        for (const state of states) {
            const samples = ((state.samples << 1) | state.line.value) & 3
            state.samples = samples
            if (!samples) await whileDown(state, onPress, options)
            else if (samples === 3 && state.repeats >= 0) await letGo(state, onPress, options)
        }
    }
}

function checkLongPress({ name, repeat, longPress }: Key, options: KeyOptions): void {
    if (longPress === undefined || longPress === false) return
    if (longPress !== true) requireInteger("longPress", longPress, 1, LONGEST_PRESS_MS)
    if (repeat) refuse(`key ${name} cannot both repeat and have a long press`)
    if (!options.onLongPress) refuse(`key ${name} has a long press, but there is no onLongPress`)
}

/** Watches front-panel keys. Handlers run one at a time, in order. */
export function startKeys(keys: Key[], onPress: KeyHandler, options?: KeyOptions): void {
    if (!options) options = {}
    for (const key of keys) checkLongPress(key, options)
    if (options.onLongPress && !keys.some(key => !!key.longPress))
        refuse("onLongPress needs a key that has longPress")
    const states: KeyState[] = []
    for (const key of keys) {
        const line = connectKey(key.name, key.pin)
        for (const other of states)
            if (isSameLine(other.line, line))
                refuse(`keys ${other.key.name} and ${key.name} are on the same pin`)
        states.push({ samples: 3, line, repeats: -1, downAt: 0, dueAt: 0, key })
    }
    for (const state of states) state.line.setMode(RELEASE)
    poll.start(states, onPress, options)
}
