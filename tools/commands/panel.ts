import { Command } from "commander"
import { DEFAULT_PORT, startPanel } from "../views/panel/server"
import { DEFAULT_PROGRAM, wholeNumberUpTo } from "./options"

export function addPanel(cli: Command): void {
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
            console.log(
                `The panel is at ${(await startPanel(file, port)).url} until you press Ctrl-C.`
            )
        })
}
