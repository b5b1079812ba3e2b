import * as ds from "@devicescript/core"
import { Frame, VirtualChip } from "./chip"
import { inbox, tellHost } from "./host"
import { VirtualLines, VirtualPin } from "./pin"
import { Register } from "./registers"
import {
    CORRUPT,
    INBOX_FAULTS,
    RESET,
    TOPIC_CHIP,
    TOPIC_GLASS,
    TOPIC_RAM,
    TOPIC_STATE,
} from "./protocol"

const SLOWEST_POLL_MS = 20
/** A message is copied to the heap, which a whole glass might not fit. */
const GLASS_PIECE = 128

let plugged = 0

/**
 * Puts a virtual chip on virtual pins and keeps the host told of it.
 * The chip stays until another is plugged into the same CS.
 */
export function plugChip(
    name: string,
    lines: VirtualLines,
    glass?: Buffer,
    continues?: boolean
): VirtualChip {
    const { cs, wr, data } = lines
    const rd = lines.rd ?? new VirtualPin()
    const irq = lines.irq ?? new VirtualPin()
    const chip = new VirtualChip(name, data)
    const id = plugged++
    let reported: string

    function publish(frame?: Frame): void {
        const state = chip.state()
        const violation = chip.violation
        irq.value = state.irqLow ? 0 : 1
        if (violation !== reported) console.error(name, violation)
        reported = violation
        tellHost(TOPIC_RAM, chip.ram)
        tellHost(TOPIC_STATE, JSON.stringify({ id, state, frame, violation }))
    }

    // Only the selected chip listens to the shared lines.
    cs.onFall = () => {
        if (wr.onRise) chip.violate("two chips selected")
        chip.advance(ds.millis())
        chip.select()
        wr.onRise = chip.writeRise
        rd.onRise = chip.readRise
        rd.onFall = () => {
            wr.onFall = chip.writeFall
            chip.readFall()
        }
    }
    cs.onRise = () => {
        wr.onRise = wr.onFall = rd.onRise = rd.onFall = undefined
        if (chip.selected) chip.deselect()
        publish(chip.frame)
    }
    cs.chip = chip

    async function keepTime(): Promise<void> {
        const mail = inbox()
        while (cs.chip === chip) {
            const faults = mail[INBOX_FAULTS]
            // Often enough to see each edge that a running counter can put on IRQ.
            const counting = chip.registers.last[Register.Irq] & 8
            await ds.sleep(
                Math.min(counting ? chip.registers.timeout() / 31 : Infinity, SLOWEST_POLL_MS)
            )
            chip.advance(ds.millis())
            const fault = faults ^ mail[INBOX_FAULTS]
            if (fault & RESET) chip.reset()
            if (fault & CORRUPT) chip.corrupt(3)
            if (fault || chip.registers.irqLow() === !!irq.value) publish()
        }
    }

    const gpio = { cs: cs.gpio, wr: wr.gpio, data: data.gpio, rd: rd.gpio, irq: irq.gpio }
    for (let at = 0; at < glass?.length; at += GLASS_PIECE)
        tellHost(TOPIC_GLASS, glass.slice(at, at + GLASS_PIECE))
    tellHost(TOPIC_CHIP, JSON.stringify({ id, name, gpio, continues }))
    keepTime.start()
    return chip
}
