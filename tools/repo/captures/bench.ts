// Measures `cs162x decode` on the largest captures, for docs/decode.md. Arguments choose the cases.
import { spawnSync } from "node:child_process"
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { Format, FORMATS } from "./formats"
import { commands, rowsOf, sampled, Step, write } from "./signal"

const NAMES = Array.from({ length: 8 }, (_, bit) => `D${bit}`)
/** A picture is the whole of a CS1621's RAM, which takes 1.38 ms and about 342 edges. */
const EDGES_A_PICTURE = 342
const PICTURE_MICROS = 12_500
const REPORT = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`

const CASES: [format: Format, rate: number, pictures: number][] = [
    ["sr", 10e6, 100e6 / 10 / PICTURE_MICROS],
    ["sigrok", 10e6, 100e6 / 10 / PICTURE_MICROS],
    ["vcd", 1e6, 1e6 / EDGES_A_PICTURE],
    ["vcd", 1e6, 10e6 / EDGES_A_PICTURE],
    ["sr", 1e6, 10e6 / EDGES_A_PICTURE],
    ["saleae", 1e6, 10e6 / EDGES_A_PICTURE],
    ["saleaeIso", 1e6, 10e6 / EDGES_A_PICTURE],
]

function* traffic(pictures: number): Generator<Step> {
    yield* [2000, commands(0x29, 0x01, 0x03)]
    for (let picture = 0, seed = 1; picture < pictures; picture++) {
        const digit = (): string => ((seed = (seed * 48271) % 0x7fffffff) & 15).toString(16)
        yield* [write(0, Array.from({ length: 32 }, digit).join("")), PICTURE_MICROS - 1379]
    }
}

function save(path: string, pieces: Iterable<string | Uint8Array>): void {
    const file = openSync(path, "w")
    let text = ""
    for (const piece of pieces) {
        if (typeof piece !== "string") writeFileSync(file, piece)
        else if ((text += piece).length > 1 << 16) {
            writeFileSync(file, text)
            text = ""
        }
    }
    writeFileSync(file, text)
    closeSync(file)
}

const folder = mkdtempSync(join(tmpdir(), "cs162x-"))
const path = join(folder, "capture")
const wanted = process.argv.slice(2)
try {
    for (const [format, rate, pictures] of CASES) {
        if (wanted.length && !wanted.includes(format)) continue
        let [samples, edges] = [0, 0]
        const counting = function* (): ReturnType<typeof sampled> {
            for (const row of sampled(rowsOf(traffic(pictures)), rate)) {
                samples = row[0]
                edges++
                yield row
            }
        }
        save(path, FORMATS[format](counting(), NAMES, rate))
        const command = ["--import", REPORT, "tools/bin.js", "decode", path, "--glass", "sonoff"]
        const { status, stdout, stderr } = spawnSync(process.execPath, command, {
            encoding: "utf8",
            maxBuffer: 1 << 28,
        })
        const shown = stdout.match(/^Picture/gm)?.length
        if (status !== 0 || shown !== Math.ceil(pictures))
            throw new Error(`${format} gave ${shown} pictures:\n${stderr}`)
        const usage = JSON.parse(stderr.trim().split("\n").at(-1) ?? "") as NodeJS.ResourceUsage
        const millions = (count: number): string => (count / 1e6).toFixed(1)
        console.log(
            `${format}: ${millions(samples)} million samples, ${millions(edges)} million edges, ${millions(statSync(path).size)} MB: ` +
                `${millions(usage.userCPUTime + usage.systemCPUTime)} s and ${Math.round(usage.maxRSS / 1000)} MB`
        )
    }
} finally {
    rmSync(folder, { recursive: true })
}
