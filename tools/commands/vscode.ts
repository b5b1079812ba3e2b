import { Command, Option } from "commander"
import { writeStockPackages } from "../boards/devs/compile"
import { isPatched, PATCHED_FILE, setPatched } from "../boards/devs/patch"
import { UserError } from "../support/user-error"

const RELOAD = 'If VS Code is open, run its command "Developer: Reload Window".'

async function vscode({ check, undo }: { check?: boolean; undo?: boolean }): Promise<void> {
    if (check) {
        if (!isPatched("."))
            throw new UserError(
                `The DeviceScript CLI is not patched, so this launch could time out.\nRun "npx cs162x vscode". ${RELOAD}`
            )
        console.log("The DeviceScript CLI is patched.")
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
        .addOption(new Option("--undo", "take the patch out").conflicts("check"))
        .action(vscode)
}
