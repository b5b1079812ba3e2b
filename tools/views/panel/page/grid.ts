// A chip's RAM as SVG: a column for each SEG and a row for each COM.
import { Model } from "../../../../src/sim/models"
import { svg } from "./dom"

export interface Bit {
    seg: number
    com: number
    element: SVGElement
}

const PITCH = 16
const LEFT = 40
const TOP = 18
const ZOOM = { least: 0.85, most: 1.25 }

/** With too little `room`, in pixels, the SEGs go in several bands. */
export function drawGrid(
    { segs, coms }: Model,
    room: number
): { element: SVGElement; bits: Bit[] } {
    const fits = (across: number): boolean => (LEFT + across * PITCH) * ZOOM.least <= room
    const across = [segs, segs / 2].find(fits) ?? 16
    const band = TOP + coms * PITCH
    const [width, height] = [LEFT + across * PITCH, (band * segs) / across]
    const element = svg("svg", {
        class: "grid",
        viewBox: `0 0 ${width} ${height}`,
        width: width * ZOOM.most,
        height: height * ZOOM.most,
    })
    const bits: Bit[] = []
    for (let seg = 0; seg < segs; seg++) {
        const [x, top] = [LEFT + (seg % across) * PITCH, Math.floor(seg / across) * band + TOP]
        if (seg % 4 === 0) element.append(svg("text", { x, y: top - 5 }, `SEG${seg}`))
        for (let com = 0; com < coms; com++) {
            const y = top + com * PITCH
            if (x === LEFT) element.append(svg("text", { y: y + 10 }, `COM${com}`))
            const box = { x, y, width: PITCH - 3, height: PITCH - 3, rx: 2 }
            const bit = svg("rect", { class: "bit", ...box, "data-bit": `${seg}.${com}` })
            bits.push({ seg, com, element: element.appendChild(bit) })
        }
    }
    return { element, bits }
}
