import { Command, InvalidArgumentError } from "commander"
import { wholeNumberUpTo } from "./options"
import { statSync } from "node:fs"
import { printable, UserError } from "../support/user-error"
import { writeWholeFile } from "../support/write-file"
import { Imported, ImportOptions, importTable } from "../glass/import/import"
import { ModuleOptions, moduleText, requireFunctionName } from "../glass/module"
import { modelOfPlain } from "../glass/plain"
import { preview } from "../glass/import/preview"
import { readTableFile } from "../glass/import/read-file"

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
    console.error([...preview(modelOfPlain(glass)), summary].join("\n"))
}

function chipName(text: string): string {
    if (!CHIPS.includes(text.toLowerCase()))
        throw new InvalidArgumentError(`Give one of ${CHIPS.join(", ")}.`)
    return text.toLowerCase()
}

export function addGlass(cli: Command): void {
    cli.command("glass")
        .description("turn the pin table of an LCD's drawing into a module")
        .argument("<table>", "a CSV or tab-separated file, or - for standard input")
        .option("--chip <chip>", CHIPS.join(", "), chipName, "cs1621")
        .option("--name <name>", "the function to export", "myGlass")
        .option("--out <file>", "write the module there instead of printing it")
        .option(
            "--first-seg <n>",
            "the SEG line on the first pin (default: 0)",
            wholeNumberUpTo(63)
        )
        .option("--reverse", "the SEG lines count up from the last pin")
        .option(
            "--letters <letter=segment,...>",
            "the maker's letters for segments, such as G=g1,I=uc"
        )
        .option(
            "--field <name=first-last>",
            "name a run of digits; may be repeated",
            (text, earlier: string[] = []) => [...earlier, text]
        )
        .option("--rows <n,...>", "the digits in each row, for drawing")
        .option("--encoding <name>", "the table's encoding (default: detected)")
        .action(importGlass)
}
