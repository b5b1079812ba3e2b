import assert from "node:assert/strict"
import { test } from "node:test"
import { startSimulator } from "../../tools/views/start"
import { PanelOptions, startPanel } from "../../tools/views/testing"

const source = `import * as ds from "@devicescript/core"
import { readSetting } from "@devicescript/settings"
import { startKeys, startRebootGuard } from "devicescript-cs162x"
import { startSetting } from "devicescript-cs162x/settings"
const count = await startSetting(await readSetting<string>("name", "count"), 5, { isFit: n => n < 100 })
const menu = await startSetting("menu", { text: "", on: true, list: [1] })
const length = await readSetting<number>("length", 0)
console.log(count.value, menu.value.text, menu.value.on, menu.value.list.join())
startKeys(["add", "sub", "text", "fill", "void"].map((name, pin) => ({ name, pin })), name => {
    if (name === "add" || name === "sub") count.value += name === "add" ? 1 : -1
    else if (name === "text") menu.value.text = '20 °C € \\\\u00e9 "\\n'
    else if (name === "void") count.value = undefined
    else while (JSON.stringify(menu.value).length < length) menu.value.text += "x"
})
startRebootGuard(undefined, {
    isQuiet: () => count.value === 7,
    beforeReboot: async () => {
        if (length) await ds.sleep(1e6)
        menu.value.on = false
    },
})`
const start = (options?: PanelOptions) => startPanel("a.ts", { source, settle: 500, ...options })

test("setting: it is written once, after it has rested for three seconds, and only if it differs", async () => {
    const panel = await start()
    const writes = panel.flashWrites
    for (const key of ["add", "sub"]) await panel.press(key)
    await panel.advance(5000)
    for (let i = 0; i < 20; i++) await panel.press("add")
    await panel.advance(2600)
    assert.deepEqual([panel.flashWrites, panel.settings()], [writes, {}])
    await panel.until(() => panel.flashWrites > writes, 800)
    const once = panel.flashWrites
    await panel.advance(10_000)
    assert.deepEqual([panel.flashWrites, panel.settings()], [once, { count: 25 }])
})

for (const [settings, shown] of [
    [{}, "5  true 1"],
    [{ count: 0, menu: { text: "a", on: false, list: [2, 3] } }, "0 a false 2,3"],
    [{ count: 100, menu: [1] }, "5  true 1"],
    [{ count: "7", menu: null }, "5  true 1"],
    [{ count: null, menu: { text: 3, on: false, list: {} } }, "5  false 1"],
] as const)
    test(`setting: ${JSON.stringify(settings)} reads as ${shown}`, async () => {
        assert.deepEqual((await start({ settings })).log, [shown])
    })

test("setting: text comes back as it was, and no value is stored empty", async () => {
    const panel = await start()
    for (const key of ["text", "void"]) await panel.press(key)
    await panel.advance(4000)
    assert.deepEqual(panel.settings(), {
        menu: { text: '20 °C € \\u00e9 "\n', on: true, list: [1] },
    })
    await panel.cutPower()
    // An empty value would be named in the log.
    assert.equal(panel.log[1], '5 20 °C € \\u00e9 "')
})

test("setting: a name and its value may have 235 bytes, and one more is named and not stored", async () => {
    for (const length of [231, 232]) {
        const panel = await start({ settings: { length } })
        await panel.press("fill")
        await panel.advance(4000)
        assert.equal("menu" in panel.settings(), length === 231)
        assert.equal(/menu has 232 bytes/.test(panel.log.join()), length === 232)
    }
    await start({ settings: { name: "thirteen-long" } })
    await assert.rejects(start({ settings: { name: "fourteen-long!" } }), /1 to 13 bytes/)
})

for (const length of [0, 1])
    test(`setting: it is stored before a planned reboot${length ? ", though beforeReboot hangs" : ", with what beforeReboot changes"}`, async () => {
        const panel = await start({ uptimeDays: 41, settings: { length } })
        for (const key of ["add", "add"]) await panel.press(key)
        await panel.until(() => panel.settings().count === 7, 1500)
        await panel.until(() => panel.log.some(line => line.startsWith("7")))
        assert.equal(panel.log.at(-1), `7  ${!!length} 1`)
    })

test("setting: writes and power cuts leave every byte of the program's pages in flash", async () => {
    const simulator = await startSimulator("pages.ts", {
        source: `import { readSetting, writeSetting } from "@devicescript/settings"
            await writeSetting("boots", ((await readSetting<number>("boots")) ?? 0) + 1)`,
    })
    for (let boots = 1; boots < 4; boots++) {
        simulator.runFor(500)
        assert.deepEqual([simulator.settings.boots, simulator.flash.length % 4096], [boots, 0])
        simulator.cutPower()
    }
})
