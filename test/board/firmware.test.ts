import assert from "node:assert/strict"
import { copyFileSync, cpSync, mkdirSync, symlinkSync } from "node:fs"
import { join, resolve } from "node:path"
import { picoWith } from "../../tools/repo/bench/run-on-pico"
import { BOOT_ROM, readBootRom, requireImages, RUNTIME } from "../../tools/boards/pico/images"
import { picoForBundle, wiringOfBundle, wiringOfSource } from "../../tools/boards/pico/load"
import { EmulatedPico } from "../../tools/boards/pico/pico"
import { run, scratchFolder } from "../host/support/project"
import { expectGlass, runToAlarm } from "../host/support/timer-run"
import { boardTest } from "./images"

/** `npm run bundle:pico` in a copy of the project, whose cache holds the runtime. */
function bundle() {
    const cwd = scratchFolder()
    for (const name of ["src", "boards", "package.json", "devsconfig.json"])
        cpSync(name, join(cwd, name), { recursive: true })
    symlinkSync(resolve("node_modules"), join(cwd, "node_modules"), "junction")
    mkdirSync(join(cwd, ".devicescript/cache"), { recursive: true })
    copyFileSync(requireImages([RUNTIME])[0], join(cwd, RUNTIME.cached))
    const { status, stdout, stderr } = run("npm", ["run", "bundle:pico"], { cwd })
    assert.equal(status, 0, stdout + stderr)
    return join(cwd, ".devicescript/panel_pico.uf2")
}

boardTest(
    "the bundled image runs from key press to alarm, and keeps its time over a power cut",
    async () => {
        const pico = await picoForBundle(bundle())
        const drivenHigh = () => [17, 18, 20].every(gpio => pico.wires.drivenLevel(gpio) === 1)
        assert.ok(pico.runFor(1000, drivenHigh), "the board file did not raise CS, WR and RD")
        assert.equal(pico.timings.length, 0)
        runToAlarm(pico)

        const { flash } = pico.machine
        const bootRom = readBootRom(requireImages([BOOT_ROM])[0])
        const again = new EmulatedPico({ bootRom, flash, wiring: await wiringOfBundle(flash) })
        expectGlass(again, /^SET +0\.05$/, 5000)
        assert.deepEqual(again.violations, [])
    }
)

boardTest("the firmware starts and runs in 40 KB of heap", async () => {
    const source = 'import "./ballast"\nimport "../../src/main"'
    const pico = await picoWith(source, await wiringOfSource("src/main.ts"))
    runToAlarm(pico)
    assert.ok(pico.heapInUse() > 40 * 1024, "the ballast was collected")
})
