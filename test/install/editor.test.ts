import assert from "node:assert/strict"
import { readdirSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { setPatched } from "../../tools/boards/devs/patch"
import { writeInto } from "../host/support/folders"
import { asExtension, LONGEST_REPLY } from "./extension"
import { copyOfRepository } from "./support"

const cwd = copyOfRepository()
const timeout = 900_000

test("VS Code: the stock CLI's reply for the firmware is too long", { timeout }, async t => {
    setPatched(cwd, false)
    await asExtension(cwd, async ({ build }) => {
        const { bytes } = await build("src/main.ts")
        t.diagnostic(`${bytes} bytes`)
        assert.ok(bytes > LONGEST_REPLY, `at ${bytes} bytes, the sources need not be left out`)
    })
})

test("VS Code: the patched CLI's reply fits", { timeout }, async t => {
    setPatched(cwd, true)
    const suites = readdirSync("test/device").filter(name => name.endsWith(".test.ts"))
    await asExtension(cwd, async ({ build }) => {
        for (const file of ["src/main.ts", ...suites.map(name => `test/device/${name}`)])
            await t.test(file, async t => {
                const { success, diagnostics, bytes, dbg } = await build(file)
                t.diagnostic(`${bytes} bytes`)
                assert.ok(success, diagnostics?.map(error => error.formatted).join("\n"))
                assert.ok(bytes <= LONGEST_REPLY, `${bytes} bytes`)
                assert.ok(dbg?.sizes.header, "the extension prints the sizes")
            })

        await t.test("a program with an error", async () => {
            writeInto(cwd, "src/main.wrong.ts", 'import "./main"\nconsole.log(missing)')
            const { success, diagnostics, bytes } = await build("src/main.wrong.ts")
            assert.equal(success, false)
            assert.match(diagnostics[0].formatted, /Cannot find name 'missing'/)
            assert.ok(bytes <= LONGEST_REPLY, `${bytes} bytes`)
        })
    })
})

test("VS Code: each new simulator has announced itself by the reply", { timeout }, async () => {
    setPatched(cwd, true)
    await asExtension(cwd, async ({ startSimulator, stopSimulator }) => {
        for (let launch = 0; launch < 2; launch++) await startSimulator().finally(stopSimulator)
    })
})

const SLOW_COMPILER = `const fs = require("node:fs")
const write = fs.writeFileSync
fs.writeFileSync = (path, ...rest) => {
    if (String(path).endsWith("bytecode.devs"))
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4000)
    return write(path, ...rest)
}`

test("VS Code: the firmware deploys after a compile of over 3 s", { timeout }, async () => {
    setPatched(cwd, true)
    writeInto(cwd, "slow.cjs", SLOW_COMPILER)
    await asExtension(
        cwd,
        async ({ build, startSimulator, stopSimulator }) => {
            const { deployStatus } = await build("src/main.ts", await startSimulator())
            await stopSimulator()
            assert.equal(deployStatus, "OK")
        },
        join(cwd, "slow.cjs")
    )
})
