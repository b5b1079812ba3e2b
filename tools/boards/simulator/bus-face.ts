// Every start has a new VM. The debugger drops a device that restarts, so the bus sees them as one.
import { cli } from "../devs/internals"
import { Packet } from "../devs/jacdac"

/** The launches in .vscode/ name it. */
export const DEVICE_ID = "c5162deb00000000"

export const CONTROL = 0
export const ANNOUNCE = 0
const RESTART_COUNT = 0xf
const PIPE = 0x3e
export const ACK = 0x3f
const EVENT = 0x8000
const COUNTER_SHIFT = 8
const COUNTER_MASK = 0x7f
const COMMAND_FLAG = 1
const FLAGS = 3

export function packetsOf(frame: Uint8Array): Packet[] {
    return cli().jacdac.Packet.fromFrame(frame, 0)
}

export function commandFrame(serviceIndex: number, command: number, ...data: number[]): Uint8Array {
    const packet = cli().jacdac.Packet.from(command, Uint8Array.from(data))
    packet._header[FLAGS] = COMMAND_FLAG
    return Object.assign(packet, { serviceIndex, deviceIdentifier: DEVICE_ID }).toBuffer()
}

export class BusFace {
    /** The class of each service, by its index. */
    classes: number[] = []
    private announcement: Uint8Array | undefined
    private events = 0

    constructor(
        private readonly send: (frame: Uint8Array) => void,
        private readonly onEvent: (serviceIndex: number, code: number) => void
    ) {}

    /** A VM whose clock stands would not do this itself. */
    announce(): void {
        if (this.announcement) this.send(this.announcement)
    }

    /** Returns what hears a new VM. Its talk with its own parts stays off the bus. */
    listen(): (frame: Uint8Array) => void {
        let lastCount: number | undefined
        return frame => {
            for (const packet of packetsOf(frame)) {
                const { isCommand, serviceIndex, serviceCommand } = packet
                // The whole frame, since the receiver acknowledges its checksum.
                if (isCommand && serviceIndex === PIPE) return this.send(frame)
                if (isCommand || packet.deviceIdentifier !== DEVICE_ID) return
                if (serviceIndex === CONTROL && serviceCommand === ANNOUNCE) this.learn(packet)
                else if (serviceIndex >= PIPE || !(serviceCommand & EVENT))
                    this.send(packet.toBuffer())
                else {
                    const count = (serviceCommand >> COUNTER_SHIFT) & COUNTER_MASK
                    // The runtime repeats its events, and this bus loses none.
                    if (lastCount !== undefined && ((count - lastCount) & COUNTER_MASK) !== 1)
                        continue
                    lastCount = count
                    this.sendEvent(packet, serviceCommand & 0xff)
                }
            }
        }
    }

    private sendEvent(packet: Packet, code: number): void {
        packet.serviceCommand = EVENT | ((++this.events & COUNTER_MASK) << COUNTER_SHIFT) | code
        this.send(packet.toBuffer())
        this.onEvent(packet.serviceIndex, code)
    }

    private learn(packet: Packet): void {
        packet.data[0] |= RESTART_COUNT
        this.announcement = packet.toBuffer()
        this.classes = [...new Uint32Array(Uint8Array.from(packet.data).buffer)]
    }
}
