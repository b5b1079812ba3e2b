// A glass as a flat list of what can light up. The terminal and the live panel both draw from it.
import { markNames, segmentNames, sizeOf } from "../../src/display/segments"

export type WireData = [seg: number, com: number]
export type DigitData = Record<string, WireData | string | undefined>

/** A `Glass` as it arrives in JSON. */
export interface GlassData {
    digits: DigitData[]
    rows?: number[]
    icons?: Record<string, WireData>
    fields?: Record<string, { first: number; length: number }>
    bars?: Record<string, string[]>
}

export interface Part {
    /** A segment's name; `dp`, `degree`, `colon`, `colonUpper` or `colonLower`; or an icon's name. */
    name: string
    /** Undefined for an icon. */
    digit?: number
    seg: number
    com: number
}

export interface Picture {
    ram: ArrayLike<number>
    /** The chip's COM lines, and how many of them are driving the glass. */
    coms: number
    commons: number
}

export function isSet({ ram, coms }: Picture, seg: number, com: number): boolean {
    return ((ram[(seg * coms + com) >> 2] >> (com & 3)) & 1) === 1
}

export function isLit(picture: Picture, { seg, com }: Part): boolean {
    return com < picture.commons && isSet(picture, seg, com)
}

export function partsOf(glass: GlassData): Part[] {
    const icons = new Map(Object.entries(glass.icons ?? {}))
    const parts: Part[] = []
    const iconsAsMarks = new Set<string>()
    glass.digits.forEach((wires, digit) => {
        for (const key of [...segmentNames(sizeOf(wires)), ...markNames()]) {
            const given = wires[key]
            if (typeof given === "string") iconsAsMarks.add(given)
            const wire = typeof given === "string" ? icons.get(given) : given
            const name = key === "colon" && wires.colonLower ? "colonUpper" : key
            if (wire) parts.push({ name, digit, seg: wire[0], com: wire[1] })
        }
    })
    for (const [name, [seg, com]] of icons)
        if (!iconsAsMarks.has(name)) parts.push({ name, seg, com })
    return parts
}

/** The digits of each row. Any that `rows` leaves out make a last row. */
export function rowsOf(glass: GlassData): number[][] {
    const digits = glass.digits.map((_, index) => index)
    const rows = (glass.rows ?? []).map(length => digits.splice(0, length))
    return [...rows, digits].filter(row => row.length)
}

/** The names of what is lit on each digit. */
export function litByDigit(glass: GlassData, picture: Picture): Set<string>[] {
    const lit = glass.digits.map(() => new Set<string>())
    for (const part of partsOf(glass))
        if (part.digit !== undefined && isLit(picture, part)) lit[part.digit].add(part.name)
    return lit
}
