import { readFileSync } from "node:fs"
import { ImportOptions, importTable } from "../../../tools/glass/import/import"

export const PDC = readFileSync("test/host/tables/pdc-6x1.csv", "utf8")
export const PINS = readFileSync("test/host/tables/three-digit-pins.csv", "utf8")

export function glassOf(table: string | Buffer, options: Partial<ImportOptions> = {}) {
    return importTable(Buffer.from(table), { chip: "cs1621", ...options }).glass
}

/** A table of one column of names after another, `coms` to a column. */
export function tableOf(names: string, coms = 4) {
    const cells = names.split(" ")
    const lines = ["," + Array.from({ length: coms }, (_, com) => `COM${com}`).join()]
    while (cells.length) lines.push(`SEG${lines.length - 1},${cells.splice(0, coms).join()}`)
    return lines.join("\n")
}

export const SEVEN = "1A 1B 1C 1D 1E 1F 1G"
