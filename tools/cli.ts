import { Command, InvalidArgumentError } from "commander"
import { readFileSync } from "node:fs"
import { compile } from "./devs/compile"
import { emulate } from "./emulator/command"
import { BOOT_ROM, RUNTIME } from "./emulator/images"
import { CHIPS, importGlass } from "./import/command"
import { DEFAULT_PORT, startPanel } from "./panel/server"
import { Simulator } from "./sim/simulator"
import { PLAIN_SECONDS, play, PlayOptions } from "./terminal/play"
import { parsePress, Press } from "./terminal/presses"
import { reportingErrors } from "./user-error"

const DEFAULT_PROGRAM = "src/main.ts"
const { version } = JSON.parse(
    readFileSync(new URL("../package.json", import.meta.url), "utf8")
) as { version: string }

function seconds(text: string): number {
    if (!(Number(text) > 0 && Number(text) < Infinity))
        throw new InvalidArgumentError("Give a number above zero.")
    return Number(text)
}

function wholeNumberUpTo(most: number): (text: string) => number {
    return text => {
        if (!/^\d+$/.test(text) || Number(text) > most)
            throw new InvalidArgumentError(`Give a whole number from 0 to ${most}.`)
        return Number(text)
    }
}

function chipName(text: string): string {
    if (!CHIPS.includes(text.toLowerCase()))
        throw new InvalidArgumentError(`Give one of ${CHIPS.join(", ")}.`)
    return text.toLowerCase()
}

function withPlayOptions(command: Command): Command {
    return command
        .option(
            "--seconds <n>",
            `stop after this much of the board's time (default: never on a terminal, else ${PLAIN_SECONDS})`,
            seconds
        )
        .option(
            "--press <key@seconds[+hold]>",
            "press a key at that time; may be repeated",
            (text, earlier: Press[] = []) => [...earlier, parsePress(text)]
        )
}

const cli = new Command("cs162x").description("Desk tools for CS162x segment LCDs").version(version)

withPlayOptions(cli.command("sim"))
    .description("run a program in the DeviceScript VM and draw its glass")
    .argument("[file]", "the program", DEFAULT_PROGRAM)
    .action(
        async (file: string, options: PlayOptions) =>
            await play(await Simulator.start(await compile(file)), options)
    )

withPlayOptions(cli.command("emulate"))
    .description("run a program on an emulated Pico and check every edge against the datasheets")
    .argument("[file]", "the program, or a bundled .uf2", DEFAULT_PROGRAM)
    .option("--vcd <file>", "write the waveform, for PulseView or GTKWave")
    .option(
        `${RUNTIME.flag} <file>`,
        `${RUNTIME.what} (default: $${RUNTIME.variable}, then the cache)`
    )
    .option(
        `${BOOT_ROM.flag} <file>`,
        `${BOOT_ROM.what} (default: $${BOOT_ROM.variable}, then the cache)`
    )
    .action(emulate)

cli.command("panel")
    .description("show a running program on a local page, and reload it when it is saved")
    .argument("[file]", "the program", DEFAULT_PROGRAM)
    .option(
        "--port <n>",
        "the port on 127.0.0.1; 0 takes a free one",
        wholeNumberUpTo(65535),
        DEFAULT_PORT
    )
    .action(async (file: string, { port }: { port: number }) => {
        console.log(`The panel is at ${(await startPanel(file, port)).url} until you press Ctrl-C.`)
    })

cli.command("glass")
    .description("turn the pin table of an LCD's drawing into a module")
    .argument("<table>", "a CSV or tab-separated file, or - for standard input")
    .option("--chip <chip>", CHIPS.join(", "), chipName, "cs1621")
    .option("--name <name>", "the function to export", "myGlass")
    .option("--out <file>", "write the module there instead of printing it")
    .option("--first-seg <n>", "the SEG line on the first pin (default: 0)", wholeNumberUpTo(63))
    .option("--reverse", "the SEG lines count up from the last pin")
    .option("--letters <letter=segment,...>", "the maker's letters for segments, such as G=g1,I=uc")
    .option(
        "--field <name=first-last>",
        "name a run of digits; may be repeated",
        (text, earlier: string[] = []) => [...earlier, text]
    )
    .option("--rows <n,...>", "the digits in each row, for drawing")
    .option("--encoding <name>", "the table's encoding (default: detected)")
    .action(importGlass)

// A closed pipe, as after `| head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? 0 : 1)
)
await reportingErrors(() => cli.parseAsync())
