import assert from "node:assert/strict"
import { appendFileSync } from "node:fs"
import { Page } from "playwright-core"
import { expectLit, pageTest } from "./support/browser"
import { onPdc, scratchFile } from "./support/project"

async function expectOutput(page: Page, name: string, value: string) {
    await page
        .getByRole("status", { name, exact: true })
        .getByText(value, { exact: true })
        .waitFor()
}

async function expectLog(page: Page, text: string | RegExp) {
    await page.locator("#log").getByText(text).waitFor()
}

pageTest(
    "turning the thermostat's knob switches its relay, and lights the flame in its drawing",
    () => ({ file: "examples/thermostat/main.ts", art: ["examples/thermostat/glass.svg"] }),
    async page => {
        await page.locator('.lit[data-part="2DP"]').waitFor()
        await expectOutput(page, "heater", "off")
        assert.equal(await page.textContent("#notes"), "")
        const knob = page.getByRole("spinbutton", { name: "knob" })
        const { x, y, width } = (await knob.boundingBox())!
        // From 12 o'clock to just past 3 o'clock, which is six clicks.
        await page.mouse.move(x + width / 2, y + 8)
        await page.mouse.down()
        await page.mouse.move(x + width - 8, y + width / 2 + 2, { steps: 5 })
        await page.mouse.up()
        await expectOutput(page, "heater", "on")
        await page.locator('.lit[data-part="flame"]').waitFor()
        await page.locator("#settings").getByText('"target":23,').waitFor()

        await knob.press("PageDown")
        await expectOutput(page, "heater", "off")
        await page.getByLabel("room, exactly").fill("12.5")
        await page.keyboard.press("Enter")
        await expectOutput(page, "heater", "on")
    }
)

const PARTS = `import * as ds from "@devicescript/core"
const dimmer = new ds.Potentiometer("dimmer")
const knob = new ds.RotaryEncoder("knob")
const door = new ds.Switch("door")
const ok = new ds.Button("ok")
const lamp = new ds.LightBulb("lamp")
const fan = new ds.Relay("fan")
const motor = new ds.Motor("motor")
ok.down.subscribe(() => console.log("ok down"))
ok.up.subscribe(() => console.log("ok up"))
dimmer.binding().subscribe(bound => { if (!bound) console.log("dimmer gone") })
await motor.enabled.write(true)
while (true) {
    await lamp.intensity.write(await dimmer.reading.read())
    await fan.enabled.write(await door.reading.read())
    await motor.speed.write((await knob.reading.read()) / 4)
    await ds.sleep(50)
}`

pageTest(
    "each stock part works by keyboard, and readings outlast a restart",
    () => scratchFile("parts.ts", PARTS),
    async page => {
        await expectOutput(page, "lamp", "0")
        await page.getByRole("slider", { name: "dimmer" }).press("End")
        await expectOutput(page, "lamp", "1")
        await page.keyboard.press("ArrowLeft")
        await expectOutput(page, "lamp", "0.99")
        await page.getByRole("spinbutton", { name: "knob" }).press("ArrowRight")
        await expectOutput(page, "motor", "0.25")
        await page.getByRole("spinbutton", { name: "knob" }).hover()
        await page.mouse.wheel(0, -100)
        await expectOutput(page, "motor", "0.5")
        await page.getByLabel("turn knob right").click()
        await expectOutput(page, "motor", "0.75")
        await page.getByRole("switch", { name: "door" }).press("Space")
        await expectOutput(page, "fan", "on")
        assert.equal(
            await page.textContent("#log"),
            "",
            "the switch's space bar pressed the button too"
        )
        await page.getByRole("button", { name: /^ok/ }).press("Enter")
        await expectLog(page, /ok down\s+ok up/)

        await page.getByLabel("dimmer answers").press("Space")
        await expectLog(page, "dimmer gone")
        await page.keyboard.press("Space")

        const refused = await page.request.post(`${page.url()}set?key=dimmer&value=2`)
        assert.deepEqual(
            [refused.status(), await refused.text()],
            [400, "dimmer cannot be 2; it takes a number from 0 to 1"]
        )

        await page.getByRole("button", { name: "Restart" }).click()
        await expectOutput(page, "motor", "0")
        await expectOutput(page, "lamp", "0.99")
        await expectOutput(page, "fan", "on")
    }
)

const COUNTS_STARTS = onPdc(`import { readSetting, writeSetting } from "@devicescript/settings"
import { startKeys } from "devicescript-cs162x"
const starts = (await readSetting<number>("starts", 0)) + 1
await writeSetting("starts", starts)
await lcd.printNumber(starts)
startKeys([{ name: "reboot", pin: 5 }], () => {}, { onRelease: () => ds.reboot() })
console.log("start", starts)`)

pageTest(
    "settings are given at the start, outlast a reboot, a save and a restart, and are wiped",
    () => ({ file: scratchFile("starts.ts", COUNTS_STARTS), setting: { starts: 3, name: "°" } }),
    async (page, file) => {
        await expectLog(page, "start 4")
        await page.keyboard.press("Space")
        await expectLog(page, /start 4\s+start 5/)
        await expectLit(page, "6A 6C 6D 6F 6G")
        appendFileSync(file, "// saved")
        await expectLog(page, "start 6")
        await page.getByRole("button", { name: "Restart" }).click()
        await expectLit(page, "6A 6B 6C")
        await page.reload()
        await page.locator("#settings").getByText("starts = 7").getByText('name = "°"').waitFor()
        await page.getByRole("button", { name: "Wipe" }).click()
        await expectLit(page, "6B 6C")
        assert.equal(await page.textContent("#settings"), "starts = 1")
        assert.equal(await page.getByRole("alert").count(), 0)
    }
)
