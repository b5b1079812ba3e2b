// Looks at a glass through the virtual chip's RAM, with none of the driver's tables.
import { Chip, Digit, Glass, Wire } from "../../../src"
import { Rig } from "./rig"

export function isLit(rig: Rig, wire: Wire) {
    if (!wire || wire[1] >= rig.chip.state().commons) return false
    const address = (wire[0] * rig.chip.model.coms) / 4 + (wire[1] >> 2)
    return ((rig.chip.ram[address] >> (wire[1] % 4)) & 1) === 1
}

function wireOf(glass: Glass, digit: Digit, name: string) {
    const wire = (digit as unknown as Record<string, Wire | string>)[name]
    return typeof wire !== "string" ? wire : wire === "dp" ? digit.dp : glass.icons[wire]
}

// prettier-ignore
const SHAPES: Record<string, string> = {
    "": " ", abcdef: "0", bc: "1", abdeg: "2", abcdg: "3", bcfg: "4", acdfg: "5", acdefg: "6", abc: "7",
    abcdefg: "8", abcdfg: "9", abcefg: "A", cdefg: "b", adef: "C", bcdeg: "d", adefg: "E", aefg: "F",
    bcefg: "H", def: "L", abefg: "P", g: "-", d: "_", ad: "=", abfg: "*", adg: "?",
}

/**
 * A seven-segment glass in brackets. A mark that took a cell of its own reads as _ for a point,
 * = for a colon and * for a degree sign; the replacement glyph reads as ?.
 */
export function read(rig: Rig, glass: Glass) {
    let text = "["
    for (const digit of glass.digits) {
        let lit = ""
        for (const name of ["a", "b", "c", "d", "e", "f", "g"])
            if (isLit(rig, wireOf(glass, digit, name))) lit += name
        text += SHAPES[lit] ?? `(${lit})`
        const point = isLit(rig, digit.dp)
        if (isLit(rig, wireOf(glass, digit, "colon")))
            text += point || !digit.colonLower ? ":" : "'"
        else if (point) text += "."
        if (isLit(rig, wireOf(glass, digit, "degree"))) text += "°"
    }
    return text + "]"
}

const SEVEN = [
    [" ", "a_", " "],
    ["f|", "g_", "b|"],
    ["e|", "d_", "c|"],
]
// prettier-ignore
const STARBURST = [
    [" ", "a1-", "a-", "a2-", " "],
    ["f|", "ul╲", "uc|", "ur╱", "b|"],
    [" ", "g1-", " ", "g2-", " "],
    ["e|", "ll╱", "lc|", "lr╲", "c|"],
    [" ", "d1-", "d-", "d2-", " "],
]

/** One line of a picture of the glass. Each entry above is a segment's name and its stroke. */
export function drawLine(rig: Rig, glass: Glass, line: number) {
    let text = ""
    for (const digit of glass.digits) {
        for (const entry of (digit.g ? SEVEN : STARBURST)[line]) {
            const name = entry.slice(0, -1)
            // On 14 segments, a and d stand for both of their halves.
            const whole = entry[0] === "a" ? digit.a : entry[0] === "d" ? digit.d : undefined
            const wire = whole ?? wireOf(glass, digit, name)
            text += isLit(rig, wire) ? entry.slice(-1) : " "
        }
        text += "  "
    }
    return text
}

export const SEVEN_NAMES = ["a", "b", "c", "d", "e", "f", "g"]
export const FOURTEEN_NAMES = [
    "a",
    "b",
    "c",
    "d",
    "e",
    "f",
    "g1",
    "g2",
    "ul",
    "uc",
    "ur",
    "ll",
    "lc",
    "lr",
]

/** A made-up glass whose segments take the chip's bits in order, `stride` apart. */
export function madeUpGlass(chip: Chip, count: number, names: string[], stride = 1): Glass {
    const digits: Digit[] = []
    const bits = chip.segs * chip.coms
    let bit = 0
    for (let i = 0; i < count; i++) {
        const digit: Record<string, Wire> = {}
        for (const name of names) {
            digit[name] = [Math.idiv(bit, chip.coms), bit % chip.coms]
            bit = (bit + stride) % bits
        }
        digits.push(digit as unknown as Digit)
    }
    return { chip, digits }
}
