import { startPanel } from "devicescript-cs162x/testing"
import assert from "node:assert/strict"
import { test } from "node:test"

// A crash, or a breach of the chip's rules, fails this test too.
test("the program runs for a minute without restarting", async () => {
    const panel = await startPanel("src/main.ts")
    await panel.advance(60_000)
    assert.equal(panel.restarts + panel.reboots, 0)
})
