import * as ds from "@devicescript/core"
import { inbox, tellHost } from "./host"
import { VirtualPin } from "./pin"
import { INBOX_KEYS, TOPIC_KEY } from "./protocol"

const POLL_MS = 20
let keyPins: VirtualPin[]

/** Lets the host press a key that pulls `pin` low. */
export function plugKey(name: string, pin: VirtualPin): void {
    if (!keyPins) {
        keyPins = []
        followHost.start()
    }
    keyPins.push(pin)
    tellHost(TOPIC_KEY, JSON.stringify({ name, gpio: pin.gpio }))
}

async function followHost(): Promise<void> {
    const mail = inbox()
    while (true) {
        const held = mail.getAt(INBOX_KEYS, "i32")
        for (let i = 0; i < keyPins.length; i++) keyPins[i].value = 1 - ((held >> i) & 1)
        await ds.sleep(POLL_MS)
    }
}
