// The trial run that wires the emulated Pico needs only the simulator.
import assert from "node:assert/strict"
import { test } from "node:test"
import { compile } from "../../tools/boards/devs/compile"
import { tryOut } from "../../tools/boards/pico/load"
import { onPdc } from "./support/project"

test("trial: a chip that starts late is found, within the run's first minute", async () => {
    const source = `import { readSetting } from "@devicescript/settings"
        await ds.sleep(await readSetting<number>("time"))\n${onPdc("")}`
    const program = await compile("src/late.ts", { source })
    const startingAt = (time: number) => tryOut(program, { settings: { time }, duration: 120_000 })
    assert.equal((await startingAt(59_000)).chips.length, 1)
    await assert.rejects(startingAt(61_000), /starts no chip in the first 60 s/)
})

test("trial: a cascade on named pins is wired", async () => {
    const source = `import { pins } from "@dsboard/panel_pico"
        ${onPdc("").replace("cs: 17, wr: 18, data: 19", "cs: [pins.LCD_CS, pins.GP16], wr: pins.LCD_WR, data: pins.LCD_DATA")}`
    const { chips } = await tryOut(await compile("src/named.ts", { source }))
    assert.deepEqual(
        chips.map(({ cs, wr }) => `${cs} ${wr}`),
        ["17 18", "16 18"]
    )
})
