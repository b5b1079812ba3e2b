// A short cut for the painter. Most digits have wires of their own within four addresses, and
// then a table turns the segments that change into the bits of RAM that flip, all at once.
import { CALL_COST, pace } from "../bus/turns"
import { Cells, startOf } from "./cells"
import { DigitHead, LINK, Trait } from "./compact"

export interface Stencils {
    /** For each four segments, the RAM bits of their 16 combinations. Digits wired alike share one. */
    readonly tables: number[][]
    /** For each cell, its place in `tables`, where place 0 holds none. */
    readonly tableOf: Buffer
    /** For each cell, the first of its four addresses, in two bytes. */
    readonly addresses: Buffer
}

/** Each takes eight bytes of heap. Digits that find no room are painted wire by wire. */
const MOST_ENTRIES = 192

/** `places` has the bit, in four addresses read as one word, of each segment. */
function tableFor(places: Buffer): number[] {
    const table = new Array<number>(((places.length + 3) >> 2) * 16)
    for (let segment = 0; segment < places.length; segment++) {
        const base = (segment >> 2) * 16
        const bit = 1 << (segment & 3)
        table[base] = 0
        for (let lower = base; lower < base + bit; lower++)
            table[lower + bit] = table[lower] | (1 << places[segment])
    }
    return table
}

export async function cutStencils(cells: Cells, coms: number, ramSize: number): Promise<Stencils> {
    const { bytes, traits, masks } = cells
    const tables: number[][] = [undefined]
    const tableOf = Buffer.alloc(masks.length)
    const addresses = Buffer.alloc(masks.length * 2)
    const byWiring: Record<string, number> = {}
    let entries = 0
    for (let digit = 0; digit < traits.length; digit++) {
        if (!(traits[digit] & Trait.Alone)) continue
        await pace(CALL_COST)
        const places = Buffer.alloc(bytes[startOf(bytes, digit) + DigitHead.Size])
        const end = startOf(bytes, digit + 1)
        const start = end - places.length * LINK
        let address = ramSize - 4
        for (let at = start; at < end; at += LINK) {
            const own = (bytes[at + 1] * coms + bytes[at + 2]) >> 2
            if (own < address) address = own
        }
        let reach = 0
        for (let at = start; at < end; at += LINK) {
            const bit = bytes[at + 1] * coms + bytes[at + 2] - address * 4
            places[bytes[at]] = (bit >> 2) * 8 + (bit & 3)
            reach |= bit
        }
        if (reach >= 16) continue
        const wiring = places.toString("hex")
        if (!byWiring[wiring] && entries < MOST_ENTRIES) {
            byWiring[wiring] = tables.length
            tables.push(tableFor(places))
            entries += tables[tables.length - 1].length
        }
        tableOf[digit] = byWiring[wiring] ?? 0
        addresses.setAt(digit * 2, "u16", address)
    }
    return { tables, tableOf, addresses }
}
