// A drawing as plain data. The panel's page loads this file too.

export const SVG = "http://www.w3.org/2000/svg"
export const INKSCAPE = "http://www.inkscape.org/namespaces/inkscape"

export interface Shape {
    tag: string
    attributes: Record<string, string | number>
    children: (Shape | string)[]
}

export function shape(
    tag: string,
    attributes: Shape["attributes"] = {},
    ...children: Shape["children"]
): Shape {
    return { tag, attributes, children }
}

/** XML has no way to write most control characters. */
function xmlSafe(text: string): string {
    return text.replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
}

function escaped(text: string): string {
    const entities: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" }
    return xmlSafe(text).replace(/[&<>"]/g, character => `&${entities[character]};`)
}

/** With `indent`, each child of a group stands on a line of its own. */
export function markupOf({ tag, attributes, children }: Shape, indent?: string): string {
    const pairs = Object.entries(attributes).map(
        ([name, value]) => ` ${name}="${escaped(String(value))}"`
    )
    const inner = indent !== undefined && ["svg", "g"].includes(tag) ? indent + "  " : undefined
    const [before, after] = inner === undefined ? ["", ""] : [`\n${inner}`, `\n${indent}`]
    const body = children.map(
        child => before + (typeof child === "string" ? escaped(child) : markupOf(child, inner))
    )
    return `<${tag}${pairs.join("")}${body.length ? `>${body.join("")}${after}</${tag}>` : "/>"}`
}
