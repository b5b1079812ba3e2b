// A glass that has no drawing of its own.
import { lettersIn, sketch } from "../../../glass/art/sketch"
import { Shape } from "../../../glass/art/tree"
import { GlassModel } from "../../../glass/model"
import { Part } from "../../../glass/parts"
import { html, svg } from "./dom"

export interface DrawnGlass {
    element: HTMLElement
    /** Each element that lights, and the parts that it stands for. */
    parts: Map<SVGElement, Part[]>
    notes: string[]
}

/** Below this a row wraps between its fields. */
const SMALLEST_SCALE = 0.45
const SMALLEST_TEXT_PX = 13
const TEXT_SIZE = 17
const BEZEL_PX = 14

/** A lit name is light on a dark plate, so that an unlit one can be dark enough to read. */
function onPlate({ attributes }: Shape, text: SVGElement, name: string): SVGElement {
    const [x, y, size] = [attributes.x, attributes.y, attributes["font-size"]].map(Number)
    const width = (lettersIn(name) + 0.7) * size
    const plate = { x: x - width / 2, y: y - size, width, height: 1.35 * size, rx: size / 5 }
    return svg("g", { class: "word" }, svg("rect", plate), text)
}

/** `room` is the width that it may take, in pixels. */
export function drawGlass(glass: GlassModel, parts: Part[], room: number): DrawnGlass {
    const pixels = Math.max(room - BEZEL_PX, 100)
    const made = sketch(glass, parts, {
        widest: pixels / SMALLEST_SCALE,
        textSize: width => Math.max(TEXT_SIZE, (SMALLEST_TEXT_PX * width) / pixels),
    })
    const drawn: DrawnGlass["parts"] = new Map()
    const build = (shape: Shape | string): SVGElement | string => {
        if (typeof shape === "string") return shape
        let element = svg(shape.tag, shape.attributes, ...shape.children.map(build))
        const part = made.parts.get(shape)
        if (part && shape.tag === "text") element = onPlate(shape, element, part.name)
        if (part) drawn.set(element, [part])
        return element
    }
    const { width, height } = made
    const picture = svg(
        "svg",
        { viewBox: `0 0 ${width} ${height}`, width, height },
        svg("g", { class: "captions" }, ...made.captions.map(build)),
        svg("g", { class: "parts" }, ...made.pieces.map(build))
    )
    return { element: html("div", { class: "glass" }, picture), parts: drawn, notes: [] }
}
