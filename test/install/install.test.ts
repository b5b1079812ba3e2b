// The package as a user gets it. It needs the registry, so `npm test` leaves it to `.ci/run`.
import assert from "node:assert/strict"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join, resolve } from "node:path"
import { after, test } from "node:test"
import { pathToFileURL } from "node:url"
import { run } from "../host/support/project"

const PROGRAM = `import { startDisplay } from "devicescript-cs162x"
import { myGlass } from "./glass"

const lcd = await startDisplay({ glass: myGlass(), pins: { cs: 17, wr: 18, data: 19 } })
await lcd.printNumber(-1.5)
await lcd.setIcon("°C", true)
console.log("shown")
`

function emptyFolder() {
    const folder = mkdtempSync(join(tmpdir(), "cs162x-"))
    after(() => rmSync(folder, { recursive: true, force: true }))
    return folder
}

function output(cwd: string, command: string, ...args: string[]) {
    const { status, stdout, stderr } = run(command, args, { cwd })
    assert.equal(status, 0, stdout + stderr)
    return stdout
}

async function checkPanel(cwd: string) {
    const server = spawn(
        process.execPath,
        ["node_modules/.bin/cs162x", "panel", "main.ts", "--port", "0"],
        { cwd }
    )
    try {
        const url = /http\S+/.exec(String(await once(server.stdout, "data")))?.[0] ?? ""
        assert.match(await (await fetch(url + "main.js")).text(), /EventSource/)
        const { body } = await fetch(url + "events")
        let events = ""
        for await (const chunk of body as unknown as AsyncIterable<Uint8Array>)
            if ((events += Buffer.from(chunk).toString()).includes('"shown"')) break
        assert.match(events, /"°C":\[5,3\]/)
    } finally {
        server.kill()
    }
}

const SOURCES = {
    "npm pack": () => {
        const folder = emptyFolder()
        return join(
            folder,
            output(".", "npm", "pack", "--silent", "--pack-destination", folder).trim()
        )
    },
    "a git URL": () => "git+" + pathToFileURL(resolve(".")).href,
}

for (const [name, source] of Object.entries(SOURCES))
    test(
        `installed from ${name}, sim, glass, panel and --help work`,
        { timeout: 600_000 },
        async () => {
            const cwd = emptyFolder()
            output(cwd, "npm", "install", "--prefix", cwd, "--no-audit", source())
            const cs162x = (...args: string[]) =>
                output(cwd, "npx", "--no", "--", "cs162x", ...args)
            assert.match(cs162x("--help"), /sim[^]*emulate[^]*panel[^]*glass/)
            cs162x("glass", resolve("test/host/tables/three-digit-pins.csv"), "--out", "glass.ts")
            writeFileSync(join(cwd, "main.ts"), PROGRAM)
            assert.match(cs162x("sim", "main.ts", "--seconds", "1"), /shown[^]*■ °C/)
            await checkPanel(cwd)
            writeFileSync(join(cwd, "devsconfig.json"), "{}")
            output(cwd, "npx", "--no", "--", "devs", "build", "main.ts")
        }
    )
