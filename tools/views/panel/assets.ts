import { buildSync } from "esbuild"
import { readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"

export interface Asset {
    type: string
    body: string
}

function pathOf(name: string): string {
    return fileURLToPath(new URL(`page/${name}`, import.meta.url))
}

/** All that the server will serve, by path. */
export function pageAssets(): Map<string, Asset> {
    const script = buildSync({
        entryPoints: [pathOf("main.ts")],
        bundle: true,
        write: false,
        format: "esm",
        tsconfigRaw: {},
    })
    // The page may load no style sheet, so that a drawing cannot either.
    const sheets = ["style.css", "appliance.css"].map(name => readFileSync(pathOf(name), "utf8"))
    const style = `<style>${sheets.join("")}</style>`
    const page = readFileSync(pathOf("index.html"), "utf8").replace("</head>", `${style}</head>`)
    return new Map([
        ["/", { type: "text/html", body: page }],
        ["/main.js", { type: "text/javascript", body: script.outputFiles[0].text }],
    ])
}
