import { Transport } from "../bus/lines"
import { bus, CALL_COST, pace, takeTurn, WORK_LIMIT } from "../bus/turns"
import { WRITE_ID } from "./commands"
import { Chip } from "./family"

/** Past the last address of any chip. */
export const NOWHERE = 0x100
/** This many frames are a full stretch of work, however short each is. */
const MAX_FRAMES = 12

/**
 * The picture that is wanted and the one that the chip has, one nibble a byte.
 *
 * @devsWhenUsed
 */
export class ShadowRam {
    readonly wanted: Buffer
    readonly sent: Buffer
    private firstTouched = NOWHERE
    private lastTouched = -1
    /** Set by changes that did not come from a Display, whose idea of the picture is then stale. */
    edited = false
    readonly headBits: number
    /** A write frame's head for address 0. */
    readonly writeHead: number

    constructor(
        chip: Chip,
        readonly transport: Transport
    ) {
        this.wanted = Buffer.alloc((chip.segs * chip.coms) >> 2)
        this.sent = Buffer.alloc(this.wanted.length)
        this.headBits = 3 + chip.addressBits
        this.writeHead = WRITE_ID << chip.addressBits
    }

    /** `pixel` is 4 × address + place. */
    setBit(pixel: number, on: boolean | number): void {
        const address = pixel >> 2
        this.wanted[address] &= ~(1 << (pixel & 3))
        if (on) this.wanted[address] |= 1 << (pixel & 3)
        this.touch(address)
    }

    /** Makes the next flush look at this address. */
    touch(address: number): void {
        if (address < this.firstTouched) this.firstTouched = address
        if (address > this.lastTouched) this.lastTouched = address
    }

    /**
     * Sends what differs from address `from` to `final`, and wherever else was touched, in the
     * fewest clocks. `cost` is the call's work so far.
     */
    async flush(from: number, final: number, cost: number): Promise<void> {
        if (this.lastTouched >= 0) {
            from = Math.min(from, this.firstTouched)
            final = Math.max(final, this.lastTouched)
            this.firstTouched = NOWHERE
            this.lastTouched = -1
        }
        if (final > from) cost += (final - from) * 5
        await takeTurn(cost)
        const wanted = this.wanted
        const sent = this.sent
        const reach = this.transport.bridge + 1
        for (; final >= from; final--) if (wanted[final] !== sent[final]) break
        try {
            for (let frames = MAX_FRAMES; from <= final; from++) {
                if (wanted[from] === sent[from]) continue
                if (!frames--) break
                // Looking furthest ahead first skips the nibbles that go out either way.
                let last = from
                let probe = from + reach
                while (probe < final) {
                    if (wanted[probe] !== sent[probe]) {
                        last = probe
                        probe += reach
                    } else if (--probe === last) break
                }
                if (probe >= final) last = final
                sent.blitAt(from, wanted, from, last + 1 - from)
                await this.transport.send(
                    this.writeHead | from,
                    this.headBits,
                    sent,
                    from,
                    last + 1
                )
                from = last + reach
            }
        } finally {
            bus.turn++
        }
        if (from <= final) await this.flush(from, final, WORK_LIMIT)
        // The caller's next layout must not share the VM's instruction limit with a long frame.
        else if (cost > WORK_LIMIT) await pace(1)
    }

    /** Sends all that the chip should have already. Changes that await a flush stay back. */
    async resend(): Promise<void> {
        await takeTurn(CALL_COST + this.sent.length * 4)
        try {
            await this.transport.send(this.writeHead, this.headBits, this.sent, 0, this.sent.length)
        } finally {
            bus.turn++
        }
    }
}
