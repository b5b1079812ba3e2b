import { statSync } from "node:fs"
import { printable, UserError } from "../user-error"
import { writeWholeFile } from "../write-file"
import { Imported, ImportOptions, importTable } from "./import"
import { ModuleOptions, moduleText, requireFunctionName } from "./module"
import { preview } from "./preview"
import { readTableFile } from "./read-file"

export const CHIPS = ["cs1621", "cs1622", "pc1622b", "cs16220", "cs1623", "cs1625", "cs1626"]

export interface GlassOptions extends ImportOptions, ModuleOptions {
    out?: string
}

function isSameFile(one: string, other: string): boolean {
    try {
        const [a, b] = [statSync(one), statSync(other)]
        return a.dev === b.dev && a.ino === b.ino
    } catch {
        return false
    }
}

async function importFile(path: string, options: ImportOptions): Promise<Imported> {
    try {
        return importTable(await readTableFile(path), options)
    } catch (error) {
        if (!(error instanceof UserError)) throw error
        throw new UserError(`${printable(path)}: ${error.message}`)
    }
}

export async function importGlass(path: string, options: GlassOptions): Promise<void> {
    const { out } = options
    requireFunctionName(options)
    if (out !== undefined && isSameFile(path, out))
        throw new UserError(`--out ${out} would overwrite the table`)
    const { glass, commons, summary } = await importFile(path, options)
    const text = moduleText(glass, commons, options)
    if (out === undefined) process.stdout.write(text)
    else writeWholeFile(out, text)
    console.error([...preview(glass), summary].join("\n"))
}
