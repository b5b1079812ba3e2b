import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"

/** A folder outside this project, so that nothing resolves to ours. It is removed at exit. */
export function emptyFolder() {
    const folder = mkdtempSync(join(tmpdir(), "cs162x-"))
    process.on("exit", () => rmSync(folder, { recursive: true, force: true }))
    return folder
}

export function writeInto(cwd: string, path: string, contents: string | Uint8Array) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true })
    writeFileSync(join(cwd, path), contents)
}
