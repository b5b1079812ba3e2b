// Any glass as SVG: its rows of digits, and under them its icons and bar graphs.
import { GlassModel } from "../../../glass/model"
import { Part, partsOf, rowsOf } from "../../../glass/parts"
import { packLines } from "../../../support/pack-lines"
import { svg } from "./dom"
import { DIGIT, shapeOf } from "./shapes"

export interface DrawnGlass {
    element: SVGElement
    parts: Map<Part, SVGElement>
}

const MARGIN = 30
const ROW_GAP = 30
const FIELD_GAP = 24
const NARROWEST = 320
const ICON = { line: 30, letter: 10.3, gap: 18, step: 12, tallest: 22 }
/** Wide scripts take two columns of a monospaced font. */
const WIDE = /[\u1100-\u{10ffff}]/gu

/** Something to place in a line. */
interface Item {
    width: number
    element: SVGElement
}

function lineOf(items: Item[], y: number, fullWidth: number): SVGElement[] {
    let x = MARGIN + (fullWidth - widthOf(items)) / 2
    return items.map(({ width, element }) =>
        svg("g", { transform: `translate(${(x += width) - width} ${y})` }, element)
    )
}

function widthOf(items: Item[]): number {
    return items.reduce((sum, item) => sum + item.width, 0)
}

function digitItem(
    glass: GlassModel,
    digit: number,
    endsRow: boolean,
    drawn: DrawnGlass["parts"]
): Item {
    const element = svg("g", { transform: "translate(16 0) skewX(-6)" })
    for (const part of partsOf(glass).filter(part => part.digit === digit)) {
        const path = svg("path", {
            class: "part",
            d: shapeOf(part.name, glass.digits[digit].size),
            "data-part": `${digit}.${part.name}`,
        })
        drawn.set(part, element.appendChild(path))
    }
    const endsField = glass.fields.some(({ first, length }) => first + length === digit + 1)
    return { element, width: DIGIT.pitch + (endsField && !endsRow ? FIELD_GAP : 0) }
}

function iconItems(glass: GlassModel, drawn: DrawnGlass["parts"]): Item[] {
    const icons = partsOf(glass).filter(part => part.digit === undefined && !part.isAlias)
    const bars = glass.bars.map(({ steps: names }) => {
        const element = svg("g")
        names.forEach((name, step) => {
            const icon = icons.find(part => part.name === name)
            const height = (ICON.tallest * (step + 2)) / (names.length + 1)
            const box = {
                x: ICON.gap / 2 + step * ICON.step,
                y: -height,
                width: ICON.step - 3,
                height,
            }
            if (icon && !drawn.has(icon))
                drawn.set(
                    icon,
                    element.appendChild(svg("rect", { class: "part", ...box, "data-part": name }))
                )
        })
        return { element, width: names.length * ICON.step + ICON.gap }
    })
    const labels = icons
        .filter(icon => !drawn.has(icon))
        .map(icon => {
            const element = svg(
                "text",
                { class: "part", x: ICON.gap / 2, "data-part": icon.name },
                icon.name
            )
            drawn.set(icon, element)
            return { element, width: icon.name.replace(WIDE, "..").length * ICON.letter + ICON.gap }
        })
    return [...labels, ...bars]
}

export function drawGlass(glass: GlassModel): DrawnGlass {
    const parts: DrawnGlass["parts"] = new Map()
    const rows = rowsOf(glass).map(row =>
        row.map(digit => digitItem(glass, digit, digit === row.at(-1), parts))
    )
    const icons = iconItems(glass, parts)
    const width = Math.max(NARROWEST, ...rows.map(widthOf), ...icons.map(icon => icon.width))
    const iconLines = packLines(icons, icon => icon.width, width)

    const group = svg("g", { class: "parts" })
    let y = MARGIN
    for (const row of rows) {
        group.append(...lineOf(row, y, width))
        y += DIGIT.height + ROW_GAP
    }
    for (const line of iconLines) {
        group.append(...lineOf(line, y + ICON.line / 3, width))
        y += ICON.line
    }
    const size = { width: width + 2 * MARGIN, height: y }
    const attributes = {
        class: "glass",
        role: "img",
        "aria-label": "LCD",
        viewBox: `0 0 ${size.width} ${size.height}`,
        ...size,
    }
    return { element: svg("svg", attributes, group), parts }
}
