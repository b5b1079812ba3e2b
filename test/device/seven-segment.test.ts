import * as ds from "@devicescript/core"
import { expect, test } from "@devicescript/test"
import { dm8ba10, fourDigitDegree, startSevenSegmentService } from "../../src"
import { read } from "./support/glass"
import { displayOn, suite } from "./support/rig"

/** Long enough for a packet to be served and its picture sent. */
async function settle() {
    await ds.sleep(150)
}

suite("seven-segment service", () => {
    test("a stock client shows digits, numbers and the colon, on seven segments and on sixteen", async () => {
        const glass = fourDigitDegree()
        const { rig, lcd } = await displayOn(glass)
        const wide = await displayOn(dm8ba10())
        const client = await startSevenSegmentService(lcd)
        const wideClient = await startSevenSegmentService(wide.lcd)
        expect(await client.digitCount.read()).toBe(4)
        expect(await client.decimalPoint.read()).toBe(false)
        await client.digits.write(hex`86 5b cf`)
        await settle()
        expect(read(rig, glass)).toBe("[1.23 ]")
        await client.setNumber(-1.25)
        await settle()
        expect(read(rig, glass)).toBe("[-1.25]")
        expect((await client.digits.read()).toString("hex")).toBe("40865b6d")
        await client.doubleDots.write(true)
        await client.setNumber(1234)
        await settle()
        expect(read(rig, glass)).toBe("[12:34]")
        await client.intensity.write(0)
        await settle()
        expect(rig.chip.state().commons).toBe(0)
        await client.intensity.write(0.25)
        await settle()
        expect(rig.chip.state().commons).toBe(4)

        await wide.lcd.print("8")
        const eight = wide.rig.ram()
        await wide.lcd.clear()
        await wideClient.digits.write(hex`7f`)
        await settle()
        expect(wide.rig.ram()).toBe(eight)
        // Its last digit has no point.
        expect(await wideClient.decimalPoint.read()).toBe(false)
    })
})
