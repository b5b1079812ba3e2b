// The runtime that `devs bundle` puts a program into. The CLI downloads it once a day, and keeps it.
import { mkdirSync, readFileSync, statSync, utimesSync } from "node:fs"
import { dirname, posix } from "node:path"
import { decodeBlock, isUF2Block } from "uf2"
import { UserError } from "../../support/user-error"
import { writeWholeFile } from "../../support/write-file"
import { buildConfig } from "./compile"

const CACHE = ".devicescript/cache"
/** A little short of the CLI's day, which must not run out while it works. */
const FRESH_MS = 23 * 3_600_000
const DOWNLOAD_MS = 60_000
const UF2_BLOCK_BYTES = 512

function versionIn(file: Buffer): string {
    const blocks = Array.from({ length: Math.floor(file.length / UF2_BLOCK_BYTES) }, (_, at) =>
        Uint8Array.from(file.subarray(at * UF2_BLOCK_BYTES, (at + 1) * UF2_BLOCK_BYTES))
    )
    const isUf2 = blocks.length && blocks.every(isUF2Block)
    const bytes = isUf2 ? Buffer.concat(blocks.map(block => decodeBlock(block).payload)) : file
    // An ESP32's image also has the version of ESP-IDF, which is 5.
    return /\0(v2\.\d+\.\d+[\w.-]*)\0/.exec(bytes.toString("latin1"))?.[1] ?? "of unknown version"
}

/** Returns why it failed, if it did. */
async function download(url: string, path: string): Promise<string | undefined> {
    try {
        const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_MS) })
        if (!response.ok) return `status ${response.status}`
        const bytes = new Uint8Array(await response.arrayBuffer())
        mkdirSync(dirname(path), { recursive: true })
        writeWholeFile(path, bytes)
        return undefined
    } catch (error) {
        const { message, cause } = error as Error
        return cause instanceof Error ? cause.message : message
    }
}

/** Calls `bundle` at a time when the stock CLI finds the board's runtime in its cache, and so downloads nothing. */
export async function withRuntime(board: string, bundle: () => void): Promise<void> {
    const { boards, archs } = await buildConfig()
    const url = boards[board].$fwUrl ?? archs[boards[board].archId]?.bareUrl
    if (!url) throw new UserError(`no runtime is published for the board ${board}`)
    const path = `${CACHE}/${posix.basename(url)}`
    const kept = statSync(path, { throwIfNoEntry: false })
    const isFresh = kept?.size && Date.now() - kept.mtimeMs < FRESH_MS
    const failure = isFresh ? undefined : await download(url, path)
    if (failure && !kept?.size)
        throw new UserError(
            `The runtime could not be downloaded (${failure}), and none is kept here.\nFetch ${url}\nand put it at ${path}`
        )
    if (failure)
        console.error(`The runtime could not be downloaded (${failure}), so the kept one is used.`)
    console.log(`runtime ${versionIn(readFileSync(path))}, from ${path}`)
    // The file gets its age back afterwards, so that the next bundle tries the download again.
    if (failure) utimesSync(path, new Date(), new Date())
    try {
        bundle()
    } finally {
        if (failure && kept) utimesSync(path, kept.atime, kept.mtime)
    }
}
