import { Command } from "commander"
import { readFileSync } from "node:fs"
import { reportingErrors } from "../support/user-error"
import { addDecode } from "./decode"
import { addEmulate } from "./emulate"
import { addGlass } from "./glass"
import { addInit } from "./init"
import { addPanel } from "./panel"
import { addSim } from "./sim"
import { addVscode } from "./vscode"

const { version } = JSON.parse(
    readFileSync(new URL("../../package.json", import.meta.url), "utf8")
) as { version: string }

const cli = new Command("cs162x").description("Desk tools for CS162x segment LCDs").version(version)

for (const add of [addInit, addSim, addEmulate, addPanel, addGlass, addDecode, addVscode]) add(cli)

// A closed pipe, as after `| head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? 0 : 1)
)
await reportingErrors(() => cli.parseAsync())
