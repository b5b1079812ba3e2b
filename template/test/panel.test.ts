import { startPanel } from "devicescript-cs162x/testing"
import assert from "node:assert/strict"
import { test } from "node:test"

test("the keys count up and down", async () => {
    const panel = await startPanel("src/main.ts")
    assert.equal(panel.text(), "0")
    await panel.press("up")
    assert.equal(panel.text(), "1")
    await panel.press("down")
    await panel.press("down")
    assert.equal(panel.text(), "-1")
})

test("the count survives a power cut", async () => {
    const panel = await startPanel("src/main.ts", { settings: { count: 41 } })
    await panel.press("up")
    await panel.advance(4000)
    await panel.cutPower()
    assert.equal(panel.text(), "42")
})
