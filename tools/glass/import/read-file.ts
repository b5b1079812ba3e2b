import { createReadStream } from "node:fs"
import { fileFailure, UserError } from "../../support/user-error"

const LARGEST_TABLE = 1024 * 1024
/** How .xlsx and .ods, .xls, and PDF files start. */
const NOT_TEXT = ["PK\x03\x04", "\xd0\xcf\x11\xe0", "%PDF"]

/** The bytes of a table, or of standard input for `-`. Reading stops at the size limit. */
export async function readTableFile(path: string): Promise<Buffer> {
    const chunks: Buffer[] = []
    let size = 0
    try {
        for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
            chunks.push(chunk as Buffer)
            size += (chunk as Buffer).length
            if (size > LARGEST_TABLE) break
        }
    } catch (error) {
        throw new UserError(`cannot read it: ${fileFailure(error, "no such file")}`)
    }
    if (size > LARGEST_TABLE) throw new UserError("it is over 1 MB, too large for a pin table")
    const bytes = Buffer.concat(chunks)
    if (NOT_TEXT.includes(bytes.toString("latin1", 0, 4)))
        throw new UserError("it is a workbook or a PDF; save the table as CSV")
    return bytes
}
