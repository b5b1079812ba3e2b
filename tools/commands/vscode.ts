import { Command, Option } from "commander"
import { writeStockPackages } from "../boards/devs/compile"
import { DEVTOOLS_PORT, untilHeard } from "../boards/devs/devtools"
import { isPatched, PATCHED_FILE, setPatched } from "../boards/devs/patch"
import { DEVICE_ID } from "../boards/simulator/bus-face"
import { UserError } from "../support/user-error"

const RELOAD = 'If VS Code is open, run its command "Developer: Reload Window".'

async function vscode({ check, undo, ready }: Record<string, boolean | undefined>): Promise<void> {
    if (check || ready) {
        if (!isPatched("."))
            throw new UserError(
                `The DeviceScript CLI lacks the patch, or part of it, so this launch could fail.\nRun "npx cs162x vscode". ${RELOAD}`
            )
        console.log("The DeviceScript CLI is patched.")
        // A launch saves, a save builds, and the extension finds no device during a build.
        if (ready) await untilHeard(DEVTOOLS_PORT, DEVICE_ID)
    } else if (undo) {
        console.log(setPatched(".", false) ? `Restored ${PATCHED_FILE}.` : "There is no patch.")
    } else {
        console.log(
            setPatched(".", true)
                ? `Patched ${PATCHED_FILE}.\n${RELOAD}`
                : "The DeviceScript CLI is patched already."
        )
        // Without these the editor marks every import.
        await writeStockPackages()
    }
}

export function addVscode(cli: Command): void {
    cli.command("vscode")
        .description(
            "patch this project's DeviceScript CLI, so that VS Code can debug large programs"
        )
        .option("--check", "change nothing, and fail if the patch is missing")
        .option("--ready", "as --check, then wait until VS Code can reach `panel --debug`")
        .addOption(new Option("--undo", "take the patch out").conflicts(["check", "ready"]))
        .action(vscode)
}
