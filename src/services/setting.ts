import * as ds from "@devicescript/core"
import { readSetting, settings } from "@devicescript/settings"
import { refuse } from "../mistake"
import { storeBeforeReboot } from "./reboot-guard"

/** A value that outlasts a power cut. */
export interface Setting<Value> {
    /** Read it and change it like a variable, in place too. It goes to flash once it has rested for 3 s. */
    value: Value
    /** Writes it now, if it has changed. */
    store(): Promise<void>
}

/** What `startSetting` accepts from flash. */
export interface SettingOptions<Value> {
    /** A stored value for which this returns false gives way to the default. */
    isFit?: (value: Value) => boolean
}

const REST_MS = 3000
const LOOK_MS = 500
const LONGEST_NAME = 13
/** A name and its value travel in one packet. */
const MOST_BYTES = 235
const BACKSLASH = 0x5c

/** `stored` where it has the default's type. An object keeps those of its fields that do. */
function shapedLike(stored: unknown, model: unknown): unknown {
    if (
        stored === null ||
        typeof stored !== typeof model ||
        Array.isArray(stored) !== Array.isArray(model)
    )
        return model
    if (typeof model !== "object" || !model || Array.isArray(model)) return stored
    const [fields, models] = [stored, model] as Record<string, unknown>[]
    for (const key of Object.keys(models)) fields[key] = shapedLike(fields[key], models[key])
    return fields
}

/** `JSON.stringify` escapes each byte of UTF-8 as if it were a character, which would be read back wrong. */
function withUtf8(json: string): Buffer {
    const bytes = Buffer.from(json)
    let length = 0
    for (let at = 0; at < bytes.length; at++) {
        if (bytes[at] !== BACKSLASH) bytes[length++] = bytes[at]
        else if (json.slice(at, at + 4) === "\\u00" && json.charCodeAt(at + 4) >= 0x38) {
            bytes[length++] = Buffer.from(json.slice(at + 4, at + 6), "hex")[0]
            at += 5
        } else {
            bytes[length++] = bytes[at++]
            bytes[length++] = bytes[at]
        }
    }
    return bytes.slice(0, length)
}

class StoredSetting<Value> implements Setting<Value> {
    private stored: string

    constructor(
        private readonly name: string,
        public value: Value
    ) {
        this.stored = JSON.stringify(value)
    }

    async store(): Promise<void> {
        const json = JSON.stringify(this.value)
        if (json === this.stored) return
        this.stored = json
        // An empty value would abort an ESP32.
        const bytes = withUtf8(json ?? "null")
        if (bytes.length + this.name.byteLength <= MOST_BYTES) await settings.set(this.name, bytes)
        else
            console.error(
                `setting ${this.name} has ${bytes.length} bytes, which is too many to store`
            )
    }

    async keepStored(): Promise<void> {
        let seen = this.stored
        let rested = 0
        while (true) {
            await ds.sleep(LOOK_MS)
            const json = JSON.stringify(this.value)
            rested = json === seen ? rested + LOOK_MS : 0
            seen = json
            if (rested >= REST_MS && json !== this.stored) await this.store()
        }
    }
}

/**
 * Reads a setting, and keeps it stored from then on, also before the reboot guard's reboot. One that
 * is missing or unfit gives `byDefault`, and so does each field of an object that has the wrong type.
 */
export async function startSetting<Value>(
    name: string,
    byDefault: Value,
    options?: SettingOptions<Value>
): Promise<Setting<Value>> {
    if (!name?.byteLength || name.byteLength > LONGEST_NAME)
        refuse(`a setting's name has 1 to ${LONGEST_NAME} bytes, and "${name}" does not`)
    const found = shapedLike(await readSetting<unknown>(name), byDefault) as Value
    const setting = new StoredSetting(
        name,
        !options?.isFit || options.isFit(found) ? found : byDefault
    )
    storeBeforeReboot(setting)
    setting.keepStored.start()
    return setting
}
