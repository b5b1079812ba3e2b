import * as ds from "@devicescript/core"
import { Line, RELEASE } from "../bus/lines"
import { connectKey, isSameLine } from "../bus/pins"
import { refuse } from "../mistake"

/** A push button between a pin and ground. */
export interface Key {
    /** Passed to the handler, and shown by the simulator and the live panel. */
    name: string
    pin: ds.InputPin | number
    /** Presses again and again while it is held. */
    repeat?: boolean
}

/** `repeats` is 0 for the press itself, and counts up while a repeating key is held. */
export type KeyHandler = (name: string, repeats: number) => ds.AsyncVoid

interface KeyState {
    key: Key
    line: Line
    /** The last two samples, newest in bit 0. */
    samples: number
    /** -1 while the key is up. */
    repeats: number
    repeatAt: number
}

/** Two samples must agree, so this also outlasts contact bounce. */
const POLL_MS = 20
const REPEAT_DELAY_MS = 450
const REPEAT_MS = 110

async function poll(states: KeyState[], onPress: KeyHandler): Promise<void> {
    while (true) {
        await ds.sleep(POLL_MS)
        for (const state of states) {
            const samples = ((state.samples << 1) | state.line.value) & 3
            state.samples = samples
            if (samples === 3) state.repeats = -1
            else if (
                !samples &&
                (state.repeats < 0 || (state.key.repeat && ds.millis() >= state.repeatAt))
            ) {
                state.repeats++
                state.repeatAt = ds.millis() + (state.repeats ? REPEAT_MS : REPEAT_DELAY_MS)
                await onPress(state.key.name, state.repeats)
            }
        }
    }
}

/** Watches front-panel keys. Presses are handled one at a time, in order. */
export function startKeys(keys: Key[], onPress: KeyHandler): void {
    const states: KeyState[] = []
    for (const key of keys) {
        const line = connectKey(key.name, key.pin)
        for (const other of states)
            if (isSameLine(other.line, line))
                refuse(`keys ${other.key.name} and ${key.name} are on the same pin`)
        states.push({ samples: 3, line, repeats: -1, repeatAt: 0, key })
    }
    for (const state of states) state.line.setMode(RELEASE)
    poll.start(states, onPress)
}
