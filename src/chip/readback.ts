// Everything that needs RD.
import { Lines } from "../bus/lines"
import { readFrame } from "../bus/read"
import { bus, CALL_COST, pace, takeTurn, WORK_LIMIT } from "../bus/turns"
import { refuse } from "../mistake"
import { READ_ID } from "./commands"
import { ShadowRam } from "./shadow-ram"

/** What reading needs of a controller. */
export interface Readable {
    readonly lines: Lines
    readonly ram: ShadowRam
    readonly stretch: number
}

/** Reading is slow: this many nibbles are about as much as one stretch of work may hold. */
const CHUNK = 16

/** Runs `work` on a span of RAM piece by piece, each with the bus and the processor to itself. */
async function inChunks(
    target: Readable,
    address: number,
    count: number,
    work: (from: number, length: number) => Promise<void> | void
): Promise<void> {
    if (!target.lines.rd) refuse("reading needs the rd pin")
    if (!count) await pace(CALL_COST)
    for (let done = 0; done < count; done += CHUNK) {
        await takeTurn(WORK_LIMIT)
        try {
            await work(address + done, Math.min(CHUNK, count - done))
        } finally {
            bus.turn++
        }
    }
}

function readNow(target: Readable, address: number, count: number): Buffer {
    const headBits = target.ram.headBits
    const head = (READ_ID << (headBits - 3)) | address
    return readFrame(target.lines, target.stretch, head, headBits, count)
}

export async function read(target: Readable, address: number, count: number): Promise<Buffer> {
    const nibbles = Buffer.alloc(count)
    await inChunks(target, address, count, (from, length) =>
        nibbles.blitAt(from - address, readNow(target, from, length), 0, length)
    )
    return nibbles
}

export async function modify(
    target: Readable,
    address: number,
    mask: Buffer,
    bits: Buffer
): Promise<Buffer> {
    const { lines, stretch, ram } = target
    const before = Buffer.alloc(mask.length)
    await inChunks(target, address, mask.length, (from, length) => {
        const offset = from - address
        const someMask = mask.slice(offset, offset + length)
        const someBits = bits.slice(offset, offset + length)
        const head = ram.writeHead | from
        const found = readFrame(lines, stretch, head, ram.headBits, length, someMask, someBits)
        before.blitAt(offset, found, 0, length)
        for (const shadow of [ram.wanted, ram.sent])
            for (let i = 0; i < length; i++)
                shadow[from + i] = (shadow[from + i] & ~someMask[i]) | (someBits[i] & someMask[i])
        ram.edited = true
    })
    return before
}

/** Rewrites whatever reads back wrong, and counts those nibbles. */
export async function repair(target: Readable): Promise<number> {
    const { sent, transport, writeHead, headBits } = target.ram
    let wrong = 0
    await inChunks(target, 0, sent.length, async (from, length) => {
        const found = readNow(target, from, length)
        let first = -1
        let last = -1
        for (let address = from; address < from + length; address++) {
            if (found[address - from] === sent[address]) continue
            wrong++
            if (first < 0) first = address
            last = address
        }
        if (first >= 0) await transport.send(writeHead | first, headBits, sent, first, last + 1)
    })
    return wrong
}

/** Whether the last address holds both of two opposite patterns. A bare line reads the same twice. */
export async function answers(target: Readable): Promise<boolean> {
    const { sent, transport, writeHead, headBits } = target.ram
    let good = true
    await inChunks(target, sent.length - 1, 1, async address => {
        const picture = sent[address]
        for (const pattern of [0b0101, 0b1010, picture]) {
            sent[address] = pattern
            await transport.send(writeHead | address, headBits, sent, address, address + 1)
            if (readNow(target, address, 1)[0] !== pattern) good = false
        }
    })
    return good
}
