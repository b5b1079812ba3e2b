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
    return new Map([
        ["/", { type: "text/html", body: readFileSync(pathOf("index.html"), "utf8") }],
        ["/style.css", { type: "text/css", body: readFileSync(pathOf("style.css"), "utf8") }],
        ["/main.js", { type: "text/javascript", body: script.outputFiles[0].text }],
    ])
}
