// The outline of each segment and mark, in a digit's own coordinates.
type Point = [x: number, y: number]

const WIDTH = 52
const HEIGHT = 96
const GAP = 1.3
const [LEFT, CENTRE, RIGHT] = [0, WIDTH / 2, WIDTH]
const [TOP, MIDDLE, BOTTOM] = [0, HEIGHT / 2, HEIGHT]
const MARK_X = RIGHT + 14

export const DIGIT = { pitch: WIDTH + 28, height: HEIGHT }

// prettier-ignore
const BARS: Record<string, [Point, Point]> = {
    a: [[LEFT, TOP], [RIGHT, TOP]], a1: [[LEFT, TOP], [CENTRE, TOP]], a2: [[CENTRE, TOP], [RIGHT, TOP]],
    g: [[LEFT, MIDDLE], [RIGHT, MIDDLE]], g1: [[LEFT, MIDDLE], [CENTRE, MIDDLE]], g2: [[CENTRE, MIDDLE], [RIGHT, MIDDLE]],
    d: [[LEFT, BOTTOM], [RIGHT, BOTTOM]], d1: [[LEFT, BOTTOM], [CENTRE, BOTTOM]], d2: [[CENTRE, BOTTOM], [RIGHT, BOTTOM]],
    f: [[LEFT, TOP], [LEFT, MIDDLE]], uc: [[CENTRE, TOP], [CENTRE, MIDDLE]], b: [[RIGHT, TOP], [RIGHT, MIDDLE]],
    e: [[LEFT, MIDDLE], [LEFT, BOTTOM]], lc: [[CENTRE, MIDDLE], [CENTRE, BOTTOM]], c: [[RIGHT, MIDDLE], [RIGHT, BOTTOM]],
}

/** The outer corner that each diagonal points to. */
const CORNERS: Record<string, Point> = {
    ul: [LEFT, TOP],
    ur: [RIGHT, TOP],
    ll: [LEFT, BOTTOM],
    lr: [RIGHT, BOTTOM],
}

function polygon(points: Point[]): string {
    return `M${points.map(point => point.join(" ")).join("L")}Z`
}

function disc(y: number, radius: number, sweep = 0): string {
    const arc = (dx: number): string => `a${radius} ${radius} 0 1 ${sweep} ${dx} 0`
    return `M${MARK_X - radius} ${y}${arc(2 * radius)}${arc(-2 * radius)}Z`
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

const MARKS: Record<string, string> = {
    dp: disc(BOTTOM, 4.5),
    colonUpper: disc(HEIGHT * 0.3, 4.5),
    colonLower: disc(HEIGHT * 0.7, 4.5),
    colon: disc(HEIGHT * 0.3, 4.5) + disc(HEIGHT * 0.7, 4.5),
    degree: disc(TOP + 3, 6) + disc(TOP + 3, 3, 1),
}

/** SVG path data for a part of a digit with `size` segments. */
export function shapeOf(name: string, size: number): string {
    const half = size === 7 ? 5.5 : 3.6
    if (name in BARS) return bar(BARS[name], half)
    return name in CORNERS ? diagonal(CORNERS[name], half) : MARKS[name]
}
