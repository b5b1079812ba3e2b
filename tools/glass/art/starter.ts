import { GlassModel } from "../model"
import { partsOf } from "../parts"
import { nameOf } from "./names"
import { sketch } from "./sketch"
import { INKSCAPE, markupOf, shape, Shape, SVG } from "./tree"

function layer(label: string, style: string, ...children: Shape[]): Shape {
    return shape(
        "g",
        { "inkscape:groupmode": "layer", "inkscape:label": label, style },
        ...children
    )
}

/** An SVG file with every part drawn and named, for the user to rearrange in Inkscape. */
export function starterArt(glass: GlassModel): string {
    const { width, height, pieces, captions, parts } = sketch(glass, partsOf(glass))
    for (const [drawn, part] of parts) {
        drawn.attributes = { "inkscape:label": nameOf(glass, part), ...drawn.attributes }
        // Other editors drop Inkscape's labels, and keep titles.
        drawn.children.unshift(shape("title", {}, nameOf(glass, part)))
    }
    for (const piece of pieces.filter(piece => piece.tag === "g")) {
        const digit = parts.get(piece.children[0] as Shape)?.digit
        const label = digit === undefined ? "bar graph" : `digit ${glass.digits[digit].number}`
        piece.attributes = { "inkscape:label": label, ...piece.attributes }
    }
    const root = shape(
        "svg",
        {
            xmlns: SVG,
            "xmlns:inkscape": INKSCAPE,
            width,
            height,
            viewBox: `0 0 ${width} ${height}`,
        },
        layer(
            "Background",
            "fill:#4a5544;font-family:monospace",
            shape("rect", { width, height, style: "fill:#b3bfa3" }),
            ...captions
        ),
        layer("Parts", "fill:#161d16;font-family:monospace;font-weight:bold", ...pieces)
    )
    return `<?xml version="1.0" encoding="UTF-8"?>\n${markupOf(root, "")}\n`
}
