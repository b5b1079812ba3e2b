import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs"
import { fileFailure, UserError } from "./user-error"

/** Writes a file whole or not at all, so that a failure leaves the old one as it was. */
export function writeWholeFile(path: string, contents: string | Uint8Array): void {
    const temporary = `${path}.${process.pid}.tmp`
    try {
        writeFileSync(temporary, contents)
        renameSync(temporary, path)
    } catch (error) {
        if (existsSync(temporary)) rmSync(temporary)
        throw new UserError(
            `cannot write ${path}: ${fileFailure(error, "its folder does not exist")}`
        )
    }
}
