import * as ds from "@devicescript/core"
import { Line, RELEASE } from "../bus/lines"
import { connectKey, isSameLine } from "../bus/pins"
import { refuse } from "../mistake"
import {
    checkKeys,
    KeyBehaviour,
    KeyHandler,
    KeyOptions,
    KeyState,
    stateOf,
    watchKeys,
} from "./key-events"

/** A push button between a pin and ground. */
export interface Key extends KeyBehaviour {
    /** A board's named pin, or a GPIO number. */
    pin: ds.InputPin | number
}

/** Watches front-panel keys. Handlers run one at a time, in order. */
export function startKeys(keys: Key[], onPress: KeyHandler, options?: KeyOptions): void {
    if (!options) options = {}
    checkKeys(keys, options)
    const states: KeyState[] = []
    for (const key of keys) {
        const line = connectKey(key.name, key.pin)
        for (const other of states)
            if (isSameLine(other.line as Line, line))
                refuse(`keys ${other.key.name} and ${key.name} are on the same pin`)
        states.push(stateOf(key, line))
    }
    for (const state of states) (state.line as Line).setMode(RELEASE)
    watchKeys(states, onPress, options)
}
