import { Command } from "commander"
import { UserError } from "../support/user-error"

export function addDecode(cli: Command): void {
    cli.command("decode", { hidden: true }).action(() => {
        throw new UserError("decode is not built yet")
    })
}
