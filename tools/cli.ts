import { Command, InvalidArgumentError } from "commander"
import { readFileSync } from "node:fs"
import { compile } from "./devs/compile"
import { emulate } from "./emulator/command"
import { BOOT_ROM, RUNTIME } from "./emulator/images"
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

// A closed pipe, as after `| head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? 0 : 1)
)
await reportingErrors(() => cli.parseAsync())
