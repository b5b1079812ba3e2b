// The user's drawing, which is untrusted. DOMPurify takes out whatever could run, a shadow root keeps
// its styles to itself, and the page's content security policy stops whatever could still load.
import createPurifier from "dompurify"
import { Art } from "../../../glass/art/fit"
import { Part } from "../../../glass/parts"
import { html } from "./dom"
import { DrawnGlass } from "./glass"

const INSIDE = /^\s*(#|data:image\/)/i
/** In CSS. An address that is spelt to slip past this is still stopped by the policy. */
const OUTSIDE = /@import[^;]*;?|url\((?!\s*["']?\s*(#|data:image\/))[^)]*\)?/gi

/** Turns any colour into that of a mark, and leaves what is clear as it is. */
const ORANGE = "brightness(0) invert(42%) sepia(90%) saturate(2200%) hue-rotate(5deg)"
const STYLE = `
:host { all: initial; display: block; height: 100%; pointer-events: none; user-select: none }
:host > svg { display: block }
[data-parts] {
    all: unset !important;
    opacity: 0.08 !important;
    pointer-events: visiblePainted !important;
    transition: opacity 60ms !important;
}
[data-parts].partly { opacity: 0.45 !important }
[data-parts].lit, [data-parts].marked { opacity: 1 !important }
[data-parts].marked { filter: ${ORANGE} !important }`

function sanitised(markup: string, leftOut: Set<string>): DocumentFragment | null {
    const purifier = createPurifier(window)
    const local = (css: string): string =>
        css.replace(OUTSIDE, address => {
            leftOut.add(address.slice(0, 80))
            return address.startsWith("@") ? "" : "none"
        })
    purifier.addHook("uponSanitizeElement", (node, { tagName, allowedTags }) => {
        if (tagName === "style") node.textContent = local(node.textContent ?? "")
        if (node instanceof SVGElement && !allowedTags[tagName]) leftOut.add(`<${node.tagName}>`)
    })
    purifier.addHook("uponSanitizeAttribute", (element, attribute) => {
        const { attrName: name, attrValue: value } = attribute
        if (name.startsWith("on")) leftOut.add(name)
        attribute.attrValue = local(value)
        if (name !== "href") return
        attribute.keepAttr =
            element.tagName === "image"
                ? INSIDE.test(value)
                : element.tagName !== "a" && value.startsWith("#")
        if (!attribute.keepAttr) leftOut.add(value.slice(0, 80))
    })
    const { documentElement } = new DOMParser().parseFromString(markup, "image/svg+xml")
    return purifier.sanitize(documentElement, {
        USE_PROFILES: { svg: true, svgFilters: true },
        // Inkscape's clones are <use>. The hook above holds them to the drawing itself.
        ADD_TAGS: ["use", "#text"],
        FORBID_ATTR: ["tabindex"],
        KEEP_CONTENT: false,
        // Its ids are in a shadow root, where they can hide nothing of the document's.
        SANITIZE_DOM: false,
        RETURN_DOM_FRAGMENT: true,
    })
}

export function drawArt({ markup, aspect }: Art, parts: Part[]): DrawnGlass {
    const leftOut = new Set<string>()
    const host = html("div", { class: "art" })
    const root = host.attachShadow({ mode: "open" })
    root.append(sanitised(markup, leftOut) ?? "", html("style", {}, STYLE))
    const drawn: DrawnGlass["parts"] = new Map()
    for (const element of root.querySelectorAll<SVGElement>("[data-parts]"))
        drawn.set(
            element,
            (element.dataset.parts ?? "").split(" ").map(index => parts[Number(index)])
        )
    return {
        element: html(
            "div",
            { class: "glass drawn", style: `--aspect: ${aspect}` },
            html("div", {}, host)
        ),
        parts: drawn,
        notes: leftOut.size ? [`Left out of the drawing: ${[...leftOut].join(", ")}`] : [],
    }
}
