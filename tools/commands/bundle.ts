import { Command } from "commander"
import { spawnSync } from "node:child_process"
import { join } from "node:path"
import { cliFolder } from "../boards/devs/internals"
import { withRuntime } from "../boards/devs/runtime-image"
import { printable, UserError } from "../support/user-error"
import { startSimulator } from "../views/start"
import { DEFAULT_PROGRAM } from "./options"

/** Long enough for a program to start its display and its keys. */
const TRIAL_MS = 3000

async function bundle(
    file: string,
    options: { board?: string; flashFile?: string },
    { args }: Command
): Promise<void> {
    const trial = await startSimulator(file, { board: options.board })
    const board = trial.hardware.board.name
    if (!board) throw new UserError(`${file} imports no board from @dsboard; name one with --board`)
    trial.runFor(TRIAL_MS)
    if (trial.isMiswired) throw new UserError(trial.crash)
    for (const text of trial.warnings) console.error(printable(`Warning: ${text}`))

    const flags = [
        "--board",
        board,
        ...(options.flashFile ? ["--flash-file", options.flashFile] : []),
    ]
    const command = [join(cliFolder(), "devicescript"), "bundle", file, ...flags, ...args.slice(1)]
    await withRuntime(board, () => {
        process.exitCode = spawnSync(process.execPath, command, { stdio: "inherit" }).status ?? 1
    })
}

export function addBundle(cli: Command): void {
    cli.command("bundle")
        .description("check a program's pins against a board, and make the image to flash")
        .argument(
            "[file]",
            "the program; options that follow it and are not listed here go to `devs bundle`",
            DEFAULT_PROGRAM
        )
        .option(
            "-b, --board <name>",
            "a board file's name (default: the one that the program imports)"
        )
        .option("--flash-file <file>", "where to write the image (default: in .devicescript/bin)")
        .allowUnknownOption()
        .action(bundle)
}
