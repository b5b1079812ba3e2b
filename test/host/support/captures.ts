import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { decode, DecodeOptions } from "../../../tools/captures/decode"
import { CHIPS } from "../../../tools/commands/glass"
import { Format, FORMATS } from "../../../tools/repo/captures/formats"
import { commands, Row, rowsOf, sampled, Step, write } from "../../../tools/repo/captures/signal"
import { emptyFolder } from "./folders"

export const [SYS_DIS, SYS_EN, LCD_OFF, LCD_ON, RC, BIAS] = [0x00, 0x01, 0x02, 0x03, 0x18, 0x29]
export const PAUSE = 12_000
export const START = [
    2000,
    commands(BIAS, RC),
    commands(SYS_EN),
    write(0, "0".repeat(32)),
    commands(LCD_ON),
    PAUSE,
]
/** On a PDC-6X1, 123456 and then 7. */
export const PICTURES = ["AFAD6CE5C760", "E00000000000"]
export const SHOWING = PICTURES.flatMap(ram => [write(0, ram), PAUSE])
export const USUAL = [...START, ...SHOWING]
export const USUAL_RAM = ["", ...PICTURES].map(ram => ram.padEnd(32, "0"))

const folder = emptyFolder()
let files = 0

export function saved(contents: string | Uint8Array, ending = "") {
    const path = join(folder, `capture${files++}${ending}`)
    writeFileSync(path, contents)
    return path
}

export interface Recording {
    format?: Format
    names?: string[]
    rate?: number
    timing?: Parameters<typeof rowsOf>[1]
    /** Changes the rows before they are sampled. */
    edit?: (rows: Row[]) => Row[]
}

export function recorded(steps: Step[], recording: Recording = {}) {
    const {
        format = "vcd",
        names = ["CS", "WR", "DATA"],
        rate = 10e6,
        timing,
        edit = rows => rows,
    } = recording
    const rows = sampled(edit([...rowsOf(steps, timing)]), rate)
    const pieces: Iterable<string | Uint8Array> = FORMATS[format](rows, names, rate)
    return Buffer.concat([...pieces].map(piece => Buffer.from(piece)))
}

/** An edit that changes every row's levels. */
export function rewired(change: (levels: number, time: number) => number) {
    return (rows: Row[]) => rows.map(([time, levels]): Row => [time, change(levels, time)])
}

export async function printed(path: string, options: DecodeOptions = {}) {
    const [out, remarks]: string[][] = [[], []]
    await decode(path, options, CHIPS, {
        print: text => void out.push(text),
        remark: text => remarks.push(text),
    })
    return { out: out.join("\n"), remarks: remarks.join("\n") }
}

export interface Printed {
    seconds: number
    fields: Record<string, string>
    icons: string[]
    tone: number
    ram: string
    violations: string[]
    verdict: string[]
}

export async function decoded(contents: string | Uint8Array, options: DecodeOptions = {}) {
    const { out, remarks } = await printed(saved(contents), { ...options, json: true })
    const objects = out.split("\n").map(line => JSON.parse(line) as Printed)
    const pictures = objects.slice(0, -1)
    const { violations, verdict } = objects.at(-1)!
    return {
        objects,
        pictures,
        ram: pictures.map(picture => picture.ram),
        violations,
        verdict: verdict.join("\n"),
        remarks,
    }
}
