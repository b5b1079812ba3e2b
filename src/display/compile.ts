// Checks a glass and turns it into the tables that make printing fast.
import { pace, WORK_LIMIT } from "../bus/turns"
import { Chip } from "../chip/family"
import { refuse, requireInteger } from "../mistake"
import { Cell, FIRST_MARK, FIRST_SCATTERED, POINT, Span } from "./cell"
import { Font, loadFont } from "./font"
import { Glass, Wire } from "./glass"
import { markNames, segmentNames, sizeOf } from "./segments"

export interface CompiledGlass {
    /** The digits, then the icons. */
    cells: Cell[]
    digitCount: number
    fonts: Record<string, Font>
    defaultField: Span
    fields: Record<string, Span>
    icons: Record<string, Span>
    bars: Record<string, Span[]>
}

/** A double holds no more decimal digits than this. */
export const MAX_DIGITS = 15

/** Looks a name up without mistaking an inherited property, such as `constructor`, for an entry. */
export function named<T>(kind: string, entries: Record<string, T>, name: string): T {
    const entry = entries[name]
    if (typeof entry !== "object") refuse(`the glass has no ${kind} ${name}`)
    return entry
}

function spanOf(cells: Cell[], first: number, end: number): Span {
    const scales = [1]
    let limit = 1
    // Multiplied out, because `Math.pow` need not be exact.
    for (let place = 0; place < Math.min(end - first, MAX_DIGITS); place++) {
        if (cells[end - 1 - place].marks & POINT) scales[place] = limit
        limit *= 10
    }
    return { first, end, scales, limit }
}

/** `pixels` are those of its segments. Digits that are wired alike share a font. */
function digitCell(pixels: number[], ramSize: number, fonts: Record<string, Font>): Cell {
    let address = ramSize - 4
    let highest = 0
    for (const pixel of pixels) {
        address = Math.min(address, pixel >> 2)
        highest = Math.max(highest, pixel >> 2)
    }
    const cell = blankCell(address)
    const places: number[] = []
    for (const pixel of pixels) {
        let bit = FIRST_SCATTERED + places.length
        if (highest < address + 4) {
            bit = ((pixel >> 2) - address) * 8 + (pixel & 3)
            cell.direct |= 1 << bit
        } else cell.pixels[bit] = pixel
        places.push(1 << bit)
    }
    const wiring = JSON.stringify(places)
    if (!fonts[wiring]) fonts[wiring] = loadFont(places)
    cell.glyphs = fonts[wiring].glyphs
    cell.marks = 0
    cell.font = fonts[wiring]
    return cell
}

function blankCell(address: number): Cell {
    return { mask: 0, visible: -1, shown: 0, address, direct: 0, pixels: [] }
}

export async function compileGlass(
    glass: Glass,
    chip: Chip,
    commons: number
): Promise<CompiledGlass> {
    const taken = Buffer.alloc(chip.segs * chip.coms)
    const claim = (owner: string, wire: Wire): number => {
        if (!wire) refuse(owner + " is missing from the glass")
        const seg = wire[0]
        const com = wire[1]
        if (seg !== (seg & 0xff) % chip.segs || com !== (com & 0xff) % commons)
            refuse(
                `${owner} is on SEG${seg} COM${com}, but the ${chip.name} drives ${chip.segs} SEG and ${commons} COM`
            )
        const pixel = seg * chip.coms + com
        if (taken[pixel]) refuse(`${owner} uses SEG${seg} COM${com} a second time`)
        taken[pixel] = 1
        return pixel
    }

    const ramSize = taken.length >> 2
    const digitCount = glass.digits.length
    const cells: Cell[] = []
    const icons: Record<string, Span> = {}
    let end = digitCount
    for (const name of Object.keys(glass.icons ?? {})) {
        const pixel = claim("icon " + name, glass.icons[name])
        cells[end] = blankCell(Math.min(pixel >> 2, ramSize - 4))
        cells[end].pixels[FIRST_MARK] = pixel
        icons[name] = { first: end++, end }
    }

    const fonts: Record<string, Font> = {}
    for (let i = 0; i < digitCount; i++) {
        // A font takes most of a stretch of work.
        await pace(WORK_LIMIT)
        const label = `digit ${i} segment `
        const wires = glass.digits[i] as unknown as Record<string, Wire | string>
        const pixels: number[] = []
        for (const name of segmentNames(sizeOf(wires)))
            pixels.push(claim(label + name, wires[name] as Wire))
        const cell = digitCell(pixels, ramSize, fonts)
        let bit = FIRST_MARK
        for (const name of markNames()) {
            const wire = wires[name]
            if (wire) {
                // A mark may be the point or an icon, lit for a second reason.
                let pixel = wire === "dp" ? cell.pixels[FIRST_MARK] : undefined
                if (typeof wire !== "string") pixel = claim(label + name, wire)
                cell.pixels[bit] =
                    pixel ?? cells[named("icon", icons, wire as string).first].pixels[FIRST_MARK]
                cell.marks |= 1 << bit
            }
            bit++
        }
        cells[i] = cell
    }

    const fields: Record<string, Span> = {}
    let defaultField: Span
    for (const name of Object.keys(glass.fields ?? {})) {
        const { first, length } = glass.fields[name]
        requireInteger("first of field " + name, first, 0, digitCount - 1)
        requireInteger("length of field " + name, length, 1, digitCount - first)
        fields[name] = spanOf(cells, first, first + length)
        defaultField = defaultField ?? fields[name]
    }
    defaultField = defaultField ?? spanOf(cells, 0, digitCount)

    const bars: Record<string, Span[]> = {}
    for (const name of Object.keys(glass.bars ?? {})) {
        bars[name] = []
        for (const step of glass.bars[name]) bars[name].push(named("icon", icons, step))
    }
    return { cells, digitCount, fonts, defaultField, fields, icons, bars }
}
