/** What the virtual chip knows of one family member. Read from the datasheets, not from the driver. */
export interface Model {
    segs: number
    coms: number
    addressBits: number
    /** Its bit in the sets below. */
    member: number
}

export const ONLY_1621 = 0b0000001
export const BUT_1621 = 0b1111110
export const BUT_PC1622B = 0b1111011
export const BUT_16220 = 0b1110111
export const EVERY = 0b1111111

const NAME_WIDTH = 8
const NAMES = "CS1621  CS1622  PC1622B CS16220 CS1623  CS1625  CS1626  "

export function modelOf(name: string): Model {
    const index = NAMES.indexOf(name + " ") / NAME_WIDTH
    if (index < 0) throw new Error("no virtual " + name)
    return {
        segs: [32, 32, 32, 32, 48, 64, 48][index],
        coms: [4, 8, 8, 8, 8, 8, 16][index],
        addressBits: [6, 6, 6, 6, 7, 7, 8][index],
        member: 1 << index,
    }
}
