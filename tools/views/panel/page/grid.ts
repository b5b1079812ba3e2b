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
const TOP = 14
const ZOOM = 1.25

export function drawGrid({ segs, coms }: Model): { element: SVGElement; bits: Bit[] } {
    const [width, height] = [LEFT + segs * PITCH, TOP + coms * PITCH]
    const element = svg("svg", {
        class: "grid",
        viewBox: `0 0 ${width} ${height}`,
        width: width * ZOOM,
        height: height * ZOOM,
    })
    const bits: Bit[] = []
    for (let seg = 0; seg < segs; seg += 4)
        element.append(svg("text", { x: LEFT + seg * PITCH, y: TOP - 5 }, `SEG${seg}`))
    for (let com = 0; com < coms; com++) {
        const y = TOP + com * PITCH
        element.append(svg("text", { y: y + 10 }, `COM${com}`))
        for (let seg = 0; seg < segs; seg++) {
            const box = { x: LEFT + seg * PITCH, y, width: PITCH - 3, height: PITCH - 3, rx: 2 }
            bits.push({
                seg,
                com,
                element: element.appendChild(
                    svg("rect", { class: "bit", ...box, "data-bit": `${seg}.${com}` })
                ),
            })
        }
    }
    return { element, bits }
}
