import { renameSync, rmSync, writeFileSync } from "node:fs"
import { UserError } from "./user-error"

/** Writes a file whole or not at all, so that a failure leaves the old one as it was. */
export function writeWholeFile(path: string, contents: string): void {
    const temporary = `${path}.${process.pid}.tmp`
    try {
        writeFileSync(temporary, contents)
        renameSync(temporary, path)
    } catch (error) {
        const { code } = error as NodeJS.ErrnoException
        if (code !== "ENOTDIR") rmSync(temporary, { force: true })
        const causes: Record<string, string> = {
            ENOENT: "its folder does not exist",
            EISDIR: "it is a folder",
            EACCES: "permission denied",
        }
        throw new UserError(`cannot write ${path}: ${causes[code ?? ""] ?? code}`)
    }
}
