import assert from "node:assert/strict"
import { test } from "node:test"
import { seeded } from "../device/support/random"
import { startPanel } from "../../tools/views/testing"
import { onPdc } from "./support/project"

const keypad = (settings = {}) => startPanel("test/programs/keypads.ts", { settings, settle: 800 })

test("keypad: each key of 8 × 8 is itself, and a gap is no key", async () => {
    const panel = await keypad({ size: 8 })
    const names = Array.from({ length: 64 }, (_, at) => `${at >> 3}${at & 7}`).filter(
        name => name !== "22"
    )
    for (const name of names) await panel.press(name)
    assert.deepEqual(panel.log, names)
    await assert.rejects(panel.press("22"), /no key 22/)
})

test("keypad: whatever is held, no key is reported that is not down", async () => {
    const panel = await keypad({ size: 8 })
    const random = seeded(7)
    const down = new Set<string>()
    let reported = 0
    for (let step = 0; step < 300; step++) {
        const name = `${4 + random(3)}${random(4)}`
        if (down.delete(name)) await panel.up(name)
        else await panel.down(name).then(() => down.add(name))
        for (const key of panel.log.splice(0))
            assert.ok(down.has(key) && ++reported, `${key} of ${[...down].join()}`)
    }
    assert.ok(reported > 30, `${reported} presses`)
})

test("keypad: its keys repeat and have long presses", async () => {
    const panel = await keypad()
    await panel.hold("21", 600)
    await panel.hold("21", 400)
    await panel.hold("20", 750)
    assert.deepEqual(panel.log, ["long 21", "21", "20", "20+1", "20+2"])
})

test("chords: one fires once, and its keys are silent even if it is let go early", async () => {
    const panel = await keypad()
    const together = (time: number, ...names: string[]) =>
        Promise.all(names.map(name => panel.hold(name, time)))
    await together(600, "30", "33")
    assert.deepEqual(panel.log, [])
    await together(3000, "30", "33")
    await together(1000, "20", "23")
    await panel.press("30")
    assert.deepEqual(panel.log, ["lock", "both", "30"])
})

for (const [settings, message] of [
    [{ size: 9 }, /the count of rows must be a whole number from 1 to 8, not 9/],
    [{ column1: 2 }, /row 2 and column 1 are the same pin/],
    [{ column3: 18 }, /key column 3 and the LCD's pin wr are both on GPIO 18/],
    [{ size: 3 }, /chord lock needs the names of two keys or more/],
] as const)
    test(`keypad: ${JSON.stringify(settings)} is refused`, () =>
        assert.rejects(keypad(settings), message))

test("keypad: the board objects to two rows that are driven against each other", async () => {
    const source = onPdc(`import { startKeypad } from "devicescript-cs162x"
        startKeypad({ rows: [0, 1], columns: [2], keys: [["a"], ["b"]] }, name => {
            if (name === "b") ds.gpio(0).setMode(ds.GPIOMode.OutputHigh)
        })`)
    const panel = await startPanel("a.ts", { source })
    await panel.down("a")
    await assert.rejects(panel.down("b"), /GPIO 0 and GPIO 1 are driven against each other/)
})
