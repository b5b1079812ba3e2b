// The outline of each segment and mark, in a digit's own coordinates.
import { DigitModel } from "../model"

type Point = [x: number, y: number]

const WIDTH = 52
const HEIGHT = 96
const GAP = 1.3
const [LEFT, CENTRE, RIGHT] = [0, WIDTH / 2, WIDTH]
const [TOP, MIDDLE, BOTTOM] = [0, HEIGHT / 2, HEIGHT]
const MARK_X = RIGHT + 15

export const DIGIT = { pitch: WIDTH + 30, height: HEIGHT }

// prettier-ignore
const BARS: Record<string, [Point, Point]> = {
    a: [[LEFT, TOP], [RIGHT, TOP]], a1: [[LEFT, TOP], [CENTRE, TOP]], a2: [[CENTRE, TOP], [RIGHT, TOP]],
    g: [[LEFT, MIDDLE], [RIGHT, MIDDLE]], g1: [[LEFT, MIDDLE], [CENTRE, MIDDLE]], g2: [[CENTRE, MIDDLE], [RIGHT, MIDDLE]],
    d: [[LEFT, BOTTOM], [RIGHT, BOTTOM]], d1: [[LEFT, BOTTOM], [CENTRE, BOTTOM]], d2: [[CENTRE, BOTTOM], [RIGHT, BOTTOM]],
    f: [[LEFT, TOP], [LEFT, MIDDLE]], uc: [[CENTRE, TOP], [CENTRE, MIDDLE]], b: [[RIGHT, TOP], [RIGHT, MIDDLE]],
    e: [[LEFT, MIDDLE], [LEFT, BOTTOM]], lc: [[CENTRE, MIDDLE], [CENTRE, BOTTOM]], c: [[RIGHT, MIDDLE], [RIGHT, BOTTOM]],
}

/** The outer corner that each diagonal points to. */
const DIAGONALS: Record<string, Point> = {
    ul: [LEFT, TOP],
    ur: [RIGHT, TOP],
    ll: [LEFT, BOTTOM],
    lr: [RIGHT, BOTTOM],
}

// prettier-ignore
const CORNERS: Record<string, Point> = {
    fa: [LEFT, TOP], ab: [RIGHT, TOP], ef: [LEFT, MIDDLE], bc: [RIGHT, MIDDLE], de: [LEFT, BOTTOM], cd: [RIGHT, BOTTOM],
}

function polygon(points: Point[]): string {
    return `M${points.map(point => point.map(value => +value.toFixed(2)).join(" ")).join("L")}Z`
}

function box([x1, y1]: Point, [x2, y2]: Point, across: number, down: number): string {
    const [left, right, top, bottom] = [x1 - across, x2 + across, y1 - down, y2 + down]
    // prettier-ignore
    return polygon([[left, top], [right, top], [right, bottom], [left, bottom]])
}

function disc(x: number, y: number, radius: number, sweep = 0): string {
    const arc = (dx: number): string => `a${radius} ${radius} 0 1 ${sweep} ${dx} 0`
    return `M${x - radius} ${y}${arc(2 * radius)}${arc(-2 * radius)}Z`
}

/** A bar with pointed ends. */
function bar([[x1, y1], [x2, y2]]: [Point, Point], half: number): string {
    const level = y1 === y2
    const length = x2 - x1 + y2 - y1
    const [near, far] = [GAP + half, length - GAP - half]
    // prettier-ignore
    const outline: Point[] = [[GAP, 0], [near, -half], [far, -half], [length - GAP, 0], [far, half], [near, half]]
    return polygon(
        outline.map(([along, across]) =>
            level ? [x1 + along, y1 + across] : [x1 + across, y1 + along]
        )
    )
}

function diagonal([x, y]: Point, half: number): string {
    const inset = half + GAP
    const [w, h] = [CENTRE - 2 * inset, MIDDLE - 2 * inset]
    const [dx, dy] = [Math.sign(CENTRE - x), Math.sign(MIDDLE - y)]
    // prettier-ignore
    const outline: Point[] = [[0, 0], [3.5, 0], [w, h - 9], [w, h], [w - 3.5, h], [0, 9]]
    return polygon(outline.map(([u, v]) => [x + dx * (inset + u), y + dy * (inset + v)]))
}

/** A bar with square ends, which leave room for corners. */
function blunt([from, to]: [Point, Point], half: number): string {
    const shorter = -half - GAP
    return from[1] === to[1] ? box(from, to, shorter, half) : box(from, to, half, shorter)
}

const MARKS: Record<string, string> = {
    dp: disc(MARK_X, BOTTOM, 4.5),
    colonUpper: disc(MARK_X, HEIGHT * 0.3, 4.5),
    colonLower: disc(MARK_X, HEIGHT * 0.7, 4.5),
    colon: disc(MARK_X, HEIGHT * 0.3, 4.5) + disc(MARK_X, HEIGHT * 0.7, 4.5),
    degree: disc(MARK_X, TOP + 3, 6) + disc(MARK_X, TOP + 3, 3, 1),
}

/** Where a digit's bars begin. Those of a half digit stand on the right. */
function barsLeft({ parts }: DigitModel): number {
    return Object.keys(parts).some(name => name in BARS && !"bc".includes(name)) ? LEFT : RIGHT - 4
}

/** Where a digit begins, with any marks before it. */
export function leftEdgeOf(digit: DigitModel): number {
    return barsLeft(digit) - (digit.parts.minus ? 38 : digit.parts.dpBefore ? 12 : 0)
}

/** SVG path data for a part of a digit. */
export function outlineOf(name: string, digit: DigitModel): string {
    const half = digit.size === 7 ? 5.5 : 3.6
    const left = barsLeft(digit)
    if (name === "dpBefore") return disc(left - 14, BOTTOM, 4.5)
    // prettier-ignore
    if (name === "minus") return bar([[left - 42, MIDDLE], [left - 8, MIDDLE]], 5)
    const hasCorners = Object.keys(CORNERS).some(corner => corner in digit.parts)
    if (name in BARS) return (hasCorners ? blunt : bar)(BARS[name], half)
    if (name in CORNERS) return box(CORNERS[name], CORNERS[name], half, half)
    return name in DIAGONALS ? diagonal(DIAGONALS[name], half) : MARKS[name]
}
