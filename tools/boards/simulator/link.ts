import { ChipState, Frame } from "../../../src/sim/chip"
import { modelOf } from "../../../src/sim/models"
import * as protocol from "../../../src/sim/protocol"
import { modelOfPlain, PlainGlass } from "../../glass/plain"
import { unpack } from "../../glass/unpack"
import { parseVmJson } from "../devs/internals"
import { ChipView } from "../screen"

/** The GPIO numbers that the program gave. A pin that the board lacks has none. */
export type ChipGpios = Partial<Record<"cs" | "wr" | "data" | "rd" | "irq", number>>

/** JSON turns a pin that is missing, or a gap among the keys, into null. */
export interface Keypad {
    rows: (number | null)[]
    columns: (number | null)[]
    keys: (string | null)[][]
}

interface ChipMessage {
    id: number
    name: string
    gpio: ChipGpios
    /** Only an image that was bundled with release 1.0 sends its glass here. */
    glass?: PlainGlass
    continues?: boolean
}

interface StateMessage {
    id: number
    state: ChipState
    frame?: Frame
    violation?: string
}

export interface LinkHost {
    /** The program has started, and has no chips or keys yet. */
    greeted: () => void
    chipAdded: (chip: ChipView, gpios: ChipGpios) => void
    keyAdded: (name: string, gpio?: number) => void
    keypadAdded: (keypad: Keypad) => void
    outputAdded: (role: string, activeLow: boolean) => void
    frame: (chip: ChipView, frame: Frame) => void
    violation: (text: string) => void
}

/** The host's end of src/sim/protocol.ts, for one VM: it hears of chips and keys, and answers. */
export class Link {
    private inbox: Uint8Array | undefined
    private readonly chips = new Map<number, ChipView>()
    /** The pieces of the glass that the next chip drives. */
    private glass: Uint8Array[] = []
    private ram: Uint8Array = new Uint8Array()

    constructor(
        private readonly memory: () => Uint8Array,
        private readonly host: LinkHost
    ) {}

    receive(topic: string, data: Uint8Array): void {
        if (topic === protocol.TOPIC_RAM) this.ram = data
        else if (topic === protocol.TOPIC_STATE) this.updateChip(parseVmJson(data) as StateMessage)
        else if (topic === protocol.TOPIC_GLASS) this.glass.push(data)
        else if (topic === protocol.TOPIC_CHIP) this.addChip(parseVmJson(data) as ChipMessage)
        else if (topic === protocol.TOPIC_HELLO) this.greet()
        else if (topic === protocol.TOPIC_KEY) {
            const { name, gpio } = parseVmJson(data) as { name: string; gpio?: number }
            this.host.keyAdded(name, gpio)
        } else if (topic === protocol.TOPIC_KEYPAD) {
            this.host.keypadAdded(parseVmJson(data) as Keypad)
        } else if (topic === protocol.TOPIC_OUTPUT) {
            const { role, activeLow } = parseVmJson(data) as { role: string; activeLow?: boolean }
            this.host.outputAdded(role, !!activeLow)
        }
    }

    /** The program has stopped, and its inbox is free memory. */
    close(): void {
        this.inbox = undefined
    }

    strike(fault: number): void {
        if (this.inbox) this.inbox[protocol.INBOX_FAULTS] ^= fault
    }

    setKey(index: number, down: boolean): void {
        if (!this.inbox) return
        const byte = protocol.INBOX_KEYS + (index >> 3)
        const bit = 1 << (index & 7)
        this.inbox[byte] = down ? this.inbox[byte] | bit : this.inbox[byte] & ~bit
    }

    private greet(): void {
        const tag = Buffer.from(new Uint32Array([protocol.INBOX_TAG, protocol.INBOX_TAG]).buffer)
        const memory = Buffer.from(this.memory().buffer)
        const start = memory.indexOf(tag)
        this.inbox = memory.subarray(start, start + protocol.INBOX_SIZE).fill(0, 0, tag.length)
        this.chips.clear()
        this.glass = []
        this.host.greeted()
    }

    private addChip({ id, name, gpio, glass, continues }: ChipMessage): void {
        const { segs, coms } = modelOf(name)
        const chip = {
            name,
            glass: this.glass.length
                ? unpack(Buffer.concat(this.glass))
                : glass && modelOfPlain(glass),
            continues,
            state: { commons: 0, tone: 0, irqLow: false },
            ram: new Uint8Array((segs * coms) / 4),
        }
        this.glass = []
        this.chips.set(id, chip)
        this.host.chipAdded(chip, gpio)
    }

    private updateChip({ id, state, frame, violation }: StateMessage): void {
        const chip = this.chips.get(id)
        if (!chip) return
        chip.ram = this.ram
        chip.state = state
        if (violation) this.host.violation(`${chip.name}: ${violation}`)
        if (frame) this.host.frame(chip, frame)
    }
}
