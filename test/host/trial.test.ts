// The trial run that wires the emulated Pico needs only the simulator.
import assert from "node:assert/strict"
import { test } from "node:test"
import { wiringOfSource } from "../../tools/boards/pico/load"
import { wiringOf } from "../../tools/boards/pico/trial"
import { onPdc, simulate } from "./support/project"

test("trial: a chip that starts late is found, within the run's first minute", async () => {
    const startingAt = async (time: number) =>
        await wiringOfSource("src/late.ts", {
            source: `import { sleep } from "@devicescript/core"\nawait sleep(${time})\n${onPdc("")}`,
            duration: 120_000,
        })
    assert.equal((await startingAt(59_000)).chips.length, 1)
    await assert.rejects(startingAt(61_000), /starts no chip in the first 60 s/)
})

test("trial: a cascade on named pins is wired from its source, and refused in a bundle", async () => {
    const source = `import { pins } from "@dsboard/panel_pico"
        ${onPdc("").replace("cs: 17, wr: 18, data: 19", "cs: [pins.LCD_CS, pins.GP16], wr: pins.LCD_WR, data: pins.LCD_DATA")}`
    const { chips } = await wiringOfSource("src/named.ts", { source })
    assert.deepEqual(
        chips.map(({ cs, wr }) => `${cs} ${wr}`),
        ["17 18", "16 18"]
    )
    const { board } = await simulate("src/named.ts", source)
    assert.throws(() => wiringOf(board), /several chips on named pins/)
})
