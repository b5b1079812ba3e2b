import { Board } from "../boards/board"
import { describeCrash } from "../boards/crash"
import { printable } from "../support/user-error"

/** Each breach of the chips' rules and the crash, as text for a terminal. Empty if all is well. */
export function faultsOf({ violations, crash, crashReport }: Board): string {
    const faults = violations.map(violation => `violation: ${violation}`)
    if (crashReport) {
        const detail = describeCrash(crashReport)
        faults.push(crashReport.message === crash ? detail : `${crash}: ${detail}`)
    }
    return faults.flatMap(fault => fault.split("\n").map(printable)).join("\n")
}
