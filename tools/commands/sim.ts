import { Command } from "commander"
import { compile } from "../boards/devs/compile"
import { Simulator } from "../boards/simulator/simulator"
import { play, PlayOptions } from "../views/terminal/play"
import { DEFAULT_PROGRAM, withPlayOptions } from "./options"

export function addSim(cli: Command): void {
    withPlayOptions(cli.command("sim"))
        .description("run a program in the DeviceScript VM and draw its glass")
        .argument("[file]", "the program", DEFAULT_PROGRAM)
        .action(async (file: string, options: PlayOptions) => {
            const start = { uptime: options.uptime, settings: options.setting }
            await play(await Simulator.start(await compile(file), undefined, start), options)
        })
}
