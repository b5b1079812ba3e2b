// Finds the element of each part in a drawing.
import { GlassModel } from "../model"
import { Part, partsOf } from "../parts"
import { lookupIn } from "./lookup"
import { nameOf } from "./names"
import { Drawing, elementsIn } from "./read"
import { markupOf, shape, Shape } from "./tree"

export interface Art {
    /** Not yet sanitised. Each part's element is wrapped in one whose `data-parts` indexes `partsOf`. */
    markup: string
    aspect: number
    /** The parts that have no element. */
    missing: string[]
    /** The names that match no part. */
    unknown: string[]
}

const IN_TEXT = ["text", "tspan", "textPath"]
/** What is in `defs`, a clip path or a mask is not drawn where it stands. */
const DRAWN = [
    ...IN_TEXT,
    ..."svg g a switch use image path rect circle ellipse line polyline polygon".split(" "),
]
/** What an editor calls an element that the user has not named, such as `path12-3`. */
const AUTOMATIC = new RegExp(
    `^(${DRAWN.join("|")}|layer|group|vector|frame|rectangle|oval|shape|XMLID)[-_ \\d]*$`,
    "i"
)

function isShown(child: Shape | string): child is Shape {
    if (typeof child === "string" || !DRAWN.includes(child.tag)) return false
    const { style = "", display } = child.attributes
    return (/(?:^|;)\s*display\s*:\s*([\w-]+)/.exec(String(style))?.[1] ?? display) !== "none"
}

/** Its label, title and id, in the order in which they count. */
function namesOf(element: Shape, { labels }: Drawing): string[] {
    const title = element.children.find(child => typeof child !== "string" && child.tag === "title")
    // An id may not start with a digit, so Illustrator writes 1A as _x31_A.
    const id = String(element.attributes.id ?? "").replace(
        /_x([\dA-F]{2,4})_/g,
        (_, code: string) => String.fromCharCode(parseInt(code, 16))
    )
    const text = (title as Shape | undefined)?.children.filter(child => typeof child === "string")
    return [labels.get(element) ?? "", text?.join("") ?? "", id]
        .map(name => name.trim())
        .filter(Boolean)
}

/** The ids that clones and text on a path refer to. Those have a job other than naming a part. */
function referredTo(root: Shape): Set<string> {
    return new Set(elementsIn(root).map(({ attributes }) => String(attributes.href ?? "").slice(1)))
}

export function fitDrawing(drawing: Drawing, glass: GlassModel): Art {
    const parts = partsOf(glass)
    const lookup = lookupIn(glass, parts)
    const originals = referredTo(drawing.root)
    const owners = new Map<Shape, Part[]>()
    /** Elements with a part somewhere inside. */
    const holders = new Set<Shape>()
    const unknown = new Set<string>()

    const survey = (element: Shape, insidePart: boolean): boolean => {
        const names = element === drawing.root ? [] : namesOf(element, drawing)
        const own = names.map(lookup).find(found => found.length)
        if (own) owners.set(element, own)
        const inside = element.children
            .filter(isShown)
            .map(child => survey(child, insidePart || !!own))
        if (inside.includes(true)) holders.add(element)
        const name = names.find(name => !AUTOMATIC.test(name) && !originals.has(name))
        const isSettled = own || insidePart || holders.has(element) || drawing.layers.has(element)
        if (name && !isSettled) unknown.add(name)
        return !!own || holders.has(element)
    }

    // The wrapper is what fades. So the element keeps its own opacity, and its clones stay apart.
    const drawn = new Set<Part>()
    const wrap = (element: Shape, inherited?: Part[]): Shape => {
        const inText = IN_TEXT.includes(element.tag)
        const children = element.children.map(child => {
            const isText = typeof child === "string" && inText && child.trim()
            if (!isShown(child) && !isText) return child
            const own = owners.get(child as Shape) ?? inherited
            if (holders.has(child as Shape)) return wrap(child as Shape, own)
            if (!own) return child
            for (const part of own) drawn.add(part)
            const indexes = own.map(part => parts.indexOf(part)).join(" ")
            return shape(inText ? "tspan" : "g", { "data-parts": indexes }, child)
        })
        return { ...element, children }
    }

    survey(drawing.root, false)
    const markup = markupOf(wrap(drawing.root))
    // An icon that is a second name for a digit's parts needs no element, and can stand in for theirs.
    const covered = new Set(
        [...drawn].flatMap(part => (part.isAlias ? part.wires.map(String) : []))
    )
    const isMissing = (part: Part): boolean =>
        !drawn.has(part) && !part.isAlias && !part.wires.every(wire => covered.has(String(wire)))
    const missing = parts.filter(isMissing)
    return {
        markup,
        aspect: drawing.aspect,
        missing: missing.map(part => nameOf(glass, part)),
        unknown: [...unknown],
    }
}
