// Tells the kinds of file apart by what is in them.
import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs"
import { fileFailure, printable, UserError } from "../../support/user-error"
import { Capture, ReadOptions } from "../capture"
import { readCsv } from "./csv"
import { MOST_BYTES, readSigrok } from "./sigrok"
import { blocksOf } from "./text"
import { readVcd } from "./vcd"
import { Zip } from "./zip"

export const LARGEST_ZIP = 250e6

const SALEAE =
    "it is Saleae's own format, which is not published; in Logic, choose File, Export Data, and CSV"
const DSVIEW = "it is DSView's own format; in DSView, choose File, Export, and VCD or CSV"
/** What to do with other files: by their endings, and by a file that their zip holds. */
const UNREADABLE = [
    { ending: /\.(sal|logicdata)$/i, holds: "meta.json", advice: SALEAE },
    { ending: /\.dsl$/i, holds: "header", advice: DSVIEW },
    { ending: /\.kvdat$/i, advice: "it is Kingst's own format; export its data as CSV" },
    { holds: "xl/workbook.xml", advice: "it is a workbook; give the analyser's own CSV" },
]

function readOpen(file: number, options: ReadOptions): Capture {
    const { size } = fstatSync(file)
    const start = Buffer.alloc(8)
    if (!readSync(file, start, 0, start.length, 0))
        throw new UserError("it is empty; export the capture again")
    const isZip = start.toString("latin1").startsWith("PK\x03\x04")
    if (start.toString("latin1") === "<SALEAE>") throw new UserError(SALEAE)
    if (size > (isZip ? LARGEST_ZIP : MOST_BYTES))
        throw new UserError(
            `it is over ${isZip ? `${LARGEST_ZIP / 1e6} MB` : `${MOST_BYTES / 1e9} GB`}; export a shorter stretch, as VCD`
        )
    if (isZip) {
        const zip = new Zip(readFileSync(file))
        const other = UNREADABLE.find(({ holds }) => holds && zip.sizes.has(holds))
        if (other && !zip.sizes.has("metadata")) throw new UserError(other.advice)
        return readSigrok(zip, options)
    }
    const [head = ""] = blocksOf(file, size)
    if (head.includes("\0"))
        throw new UserError(
            "it is not VCD, sigrok's .sr or CSV; export the capture as one of those"
        )
    const blocks = blocksOf(file, size, options.progress)
    return /^\s*\$(date|version|comment|timescale|scope|var)\b/m.test(head)
        ? readVcd(blocks, options.needed)
        : readCsv(head, blocks, options.needed)
}

function open(path: string): number {
    const other = UNREADABLE.find(({ ending }) => ending?.test(path))
    if (other) throw new UserError(other.advice)
    try {
        const kind = statSync(path)
        if (kind.isFile()) return openSync(path, "r")
        throw new UserError(
            kind.isDirectory() ? "it is a folder" : "it is not a file; save the capture as one"
        )
    } catch (error) {
        if (error instanceof UserError) throw error
        throw new UserError(`cannot read it: ${fileFailure(error, "no such file")}`)
    }
}

export function readCapture(path: string, options: ReadOptions = {}): Capture {
    let file: number | undefined
    try {
        return readOpen((file = open(path)), options)
    } catch (error) {
        if (!(error instanceof UserError)) throw error
        throw new UserError(`${printable(path)}: ${error.message}`)
    } finally {
        if (file !== undefined) closeSync(file)
    }
}
