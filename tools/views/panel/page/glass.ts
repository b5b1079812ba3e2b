import { sketch } from "../../../glass/art/sketch"
import { Shape } from "../../../glass/art/tree"
import { GlassModel } from "../../../glass/model"
import { Part, partsOf } from "../../../glass/parts"
import { svg } from "./dom"

export interface DrawnGlass {
    element: SVGElement
    parts: Map<Part, SVGElement>
}

export function drawGlass(glass: GlassModel): DrawnGlass {
    const { width, height, pieces, captions, parts } = sketch(glass, partsOf(glass))
    const drawn: DrawnGlass["parts"] = new Map()
    const build = (shape: Shape): SVGElement => {
        const children = shape.children.map(child =>
            typeof child === "string" ? child : build(child)
        )
        const element = svg(shape.tag, shape.attributes, ...children)
        const part = parts.get(shape)
        if (!part) return element
        element.classList.add("part")
        element.dataset.part = part.digit === undefined ? part.name : `${part.digit}.${part.name}`
        drawn.set(part, element)
        return element
    }
    const element = svg(
        "svg",
        {
            class: "glass",
            role: "img",
            "aria-label": "LCD",
            viewBox: `0 0 ${width} ${height}`,
            width,
            height,
        },
        svg("g", { class: "captions" }, ...captions.map(build)),
        svg("g", { class: "parts" }, ...pieces.map(build))
    )
    return { element, parts: drawn }
}
