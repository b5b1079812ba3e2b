import * as ds from "@devicescript/core"
import { INBOX_SIZE, INBOX_TAG, TOPIC_HELLO } from "./protocol"

/** `_twinMessage` is typed as a promise but never blocks, so pin handlers may call it. */
interface Messenger {
    _twinMessage(topic: string, data: string | Buffer): void
}

let mailbox: Buffer

/** Where `cs162x` leaves key presses and faults. Under any other host it stays untouched. */
export function inbox(): Buffer {
    if (!mailbox) {
        mailbox = Buffer.alloc(INBOX_SIZE)
        mailbox.setAt(0, "u32", INBOX_TAG)
        mailbox.setAt(4, "u32", INBOX_TAG)
        ;(ds as unknown as Messenger)._twinMessage(TOPIC_HELLO, "0")
    }
    return mailbox
}

/** `cs162x` answers the hello by wiping the tag. */
export function isHosted(): boolean {
    return !inbox()[0]
}

/** No other host is sent anything. */
export function tellHost(topic: string, data: string | Buffer): void {
    if (isHosted()) (ds as unknown as Messenger)._twinMessage(topic, data)
}
