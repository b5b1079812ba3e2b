// The user's package.json, to which scripts are added in the layout that it has.
import { readFileSync, realpathSync } from "node:fs"
import { fileFailure, printable, UserError } from "../../support/user-error"
import { writeWholeFile } from "../../support/write-file"

const FILE = "package.json"
/** What `npm init` writes where there is no test. */
const NPM_PLACEHOLDER = 'echo "Error: no test specified" && exit 1'

export interface Manifest {
    text: string
    data: { name?: unknown; scripts?: Record<string, unknown> }
}

function isObject(value: unknown): boolean {
    return typeof value === "object" && value !== null && !Array.isArray(value)
}

export function readManifest(): Manifest {
    let manifest: Manifest
    try {
        const text = readFileSync(FILE, "utf8")
        manifest = { text, data: JSON.parse(text.trimStart()) as Manifest["data"] }
    } catch (error) {
        const cause =
            error instanceof SyntaxError
                ? printable(error.message)
                : fileFailure(
                      error,
                      "there is none here. Install the package in this folder first."
                  )
        throw new UserError(`cannot read ${FILE}: ${cause}`)
    }
    if (!isObject(manifest.data) || !isObject(manifest.data.scripts ?? {}))
        throw new UserError(`${FILE} must hold an object, and its "scripts" must be one too`)
    return manifest
}

/** Adds each script whose name is free, and returns those names. */
export function addScripts({ text, data }: Manifest, wanted: Record<string, string>): string[] {
    const scripts = (data.scripts ??= {})
    const free = Object.keys(wanted).filter(
        name => !(name in scripts) || scripts[name] === NPM_PLACEHOLDER
    )
    for (const name of free) scripts[name] = wanted[name]
    if (free.length) {
        const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  "
        const newline = text.includes("\r\n") ? "\r\n" : "\n"
        const json = `${JSON.stringify(data, null, indent)}\n`.replaceAll("\n", newline)
        writeWholeFile(realpathSync(FILE), json)
    }
    return free
}
