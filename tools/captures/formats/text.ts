// A text file of any size, a block of whole lines at a time.
import iconv from "iconv-lite"
import { readSync } from "node:fs"
import { decode } from "../../glass/import/file/decode"
import { printable, UserError } from "../../support/user-error"
import { Progress } from "../capture"

const BLOCK_BYTES = 1 << 16
const LONGEST_LINE = 1 << 20

/** Each line of a block ends in a line feed alone. */
export function* blocksOf(file: number, size: number, progress?: Progress): Generator<string> {
    const bytes = Buffer.alloc(BLOCK_BYTES)
    let decoder: ReturnType<typeof iconv.getDecoder> | undefined
    let rest = ""
    for (let done = 0, count; (count = readSync(file, bytes, 0, BLOCK_BYTES, done));) {
        const chunk = bytes.subarray(0, count)
        decoder ??= iconv.getDecoder(decode(chunk).encoding)
        const text = rest + decoder.write(chunk)
        // A last CR may be half of a line's end.
        const end = text.lastIndexOf("\n") + 1 || text.lastIndexOf("\r", text.length - 2) + 1
        rest = text.slice(end)
        if (rest.length > LONGEST_LINE)
            throw new UserError("it has a line of over 1 MB; export it again, as VCD or CSV")
        if (end) yield withLineFeeds(text.slice(0, end))
        done += count
        progress?.(done, size)
    }
    // A DOS file may end in Ctrl-Z.
    if (rest && rest !== "\x1a") yield withLineFeeds(rest + "\n")
}

function withLineFeeds(text: string): string {
    return text.includes("\r") ? text.replace(/\r+\n|\r/g, "\n") : text
}

export function quoted(text: string): string {
    return `"${printable(text.length > 40 ? text.slice(0, 40) + "…" : text)}"`
}

export function brokenLine(line: number, what: string): UserError {
    return new UserError(`line ${line}: ${what}; mend that line, or export the capture again`)
}
