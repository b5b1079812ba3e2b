// A programming mistake throws an error that names the cause, before the bus or shadow RAM is touched.
import { expect, test } from "@devicescript/test"
import {
    Align,
    Command,
    ControllerOptions,
    cs1621,
    cs1622,
    cs16220,
    dm8ba10,
    Glass,
    pdc6x1,
    Pins,
    playBeeps,
    startController,
    startDisplay,
    startTimeBase,
    startWatchdog,
} from "../../src"
import { RELEASED } from "../../src/sim/chip"
import { displayOn, freshLines, messageOf, Mistake, Rig, suite } from "./support/rig"

async function expectRefusal(rig: Rig, message: string, mistake: Mistake) {
    const frames = rig.frameCount
    expect(await messageOf(mistake)).toBe(message)
    expect(rig.frameCount).toBe(frames)
}

function expectUndriven(rig: Rig) {
    const { cs, wr, data, rd } = rig.lines
    for (const pin of [cs, wr, data, rd]) expect(pin.level).toBe(RELEASED)
}

async function refusesOptions(
    message: string,
    options: (pins: Pins) => Partial<ControllerOptions>
) {
    const rig = new Rig("CS1621")
    await expectRefusal(
        rig,
        message,
        async () => await startController({ chip: cs1621(), pins: rig.pins, ...options(rig.pins) })
    )
    expectUndriven(rig)
    rig.lines.cs.chip = undefined
}

async function refusesGlass(message: string, spoil: (glass: Glass) => unknown) {
    const rig = new Rig("CS1621")
    const glass = pdc6x1()
    spoil(glass)
    await expectRefusal(rig, message, async () => await startDisplay({ glass, pins: rig.pins }))
    expectUndriven(rig)
}

suite("mistakes", () => {
    test("a missing or doubled pin", async () => {
        await refusesOptions("pin cs is missing", ({ wr, data }) => ({
            pins: { wr, data } as Pins,
        }))
        await refusesOptions("pin data is missing", ({ cs, wr }) => ({ pins: { cs, wr } as Pins }))
        await refusesOptions("pin cs is missing", () => ({ pins: undefined }))
        await refusesOptions("pins wr and rd are the same pin", pins => ({
            pins: { ...pins, rd: pins.wr },
        }))
        await refusesOptions("pins cs and data are the same pin", () => ({
            pins: { cs: 4, wr: 5, data: 4 },
        }))
        await refusesOptions("pin wr must be a whole number from 0 to 63, not -1", () => ({
            pins: { cs: 4, wr: -1, data: 6 },
        }))
    })

    test("a setting that the chip lacks", async () => {
        await refusesOptions("chip is missing; give one such as cs1621()", () => ({
            chip: undefined,
        }))
        await refusesOptions("the CS1622 has no crystal clock", () => ({
            chip: cs1622(),
            clock: "crystal",
        }))
        await refusesOptions("the CS16220 has no rc clock", () => ({
            chip: cs16220(),
            clock: "rc",
        }))
        await refusesOptions("the CS1622 has no 1/3 bias setting", () => ({
            chip: cs1622(),
            bias: "1/3",
        }))
        await refusesOptions(
            "commons of a CS1621 must be a whole number from 2 to 4, not 8",
            () => ({ commons: 8 })
        )
    })

    test("an option out of range", async () => {
        await refusesOptions("transport must be gpio or spi, not i2c", () => ({
            transport: "i2c" as "spi",
        }))
        await refusesOptions("stretch must be a whole number from 0 to 8, not 9", () => ({
            stretch: 9,
        }))
        await refusesOptions(
            "refreshInterval must be a whole number from 0 to 2147483647, not -5",
            () => ({ refreshInterval: -5 })
        )
    })

    test("a glass that the chip cannot drive", async () => {
        await refusesGlass(
            "digit 0 segment a is on SEG10 COM3, but the CS1621 drives 32 SEG and 3 COM",
            glass => (glass.commons = 3)
        )
        await refusesGlass(
            "icon far is on SEG32 COM0, but the CS1621 drives 32 SEG and 4 COM",
            glass => (glass.icons["far"] = [32, 0])
        )
        await refusesGlass(
            "icon half is on SEG20.5 COM0, but the CS1621 drives 32 SEG and 4 COM",
            glass => (glass.icons["half"] = [20.5, 0])
        )
        await refusesGlass(
            "digit 0 segment c is on SEG19 COM6, but the CS1621 drives 32 SEG and 4 COM",
            glass => Object.assign(glass, { digits: dm8ba10().digits.slice(0, 1) })
        )
    })

    test("a glass that uses one bit twice, or is incomplete", async () => {
        await refusesGlass(
            "digit 5 segment g uses SEG11 COM0 a second time",
            glass => (glass.digits[5].g = [11, 0])
        )
        await refusesGlass(
            "digit 2 segment dp uses SEG4 COM0 a second time",
            glass => (glass.icons["x"] = [4, 0])
        )
        await refusesGlass(
            "digit 1 segment e is missing from the glass",
            glass => (glass.digits[1].e = undefined)
        )
    })

    test("a glass whose names lead nowhere", async () => {
        await refusesGlass("the glass has no icon dot", glass => (glass.digits[1].colon = "dot"))
        await refusesGlass("the glass has no icon battery4", glass =>
            glass.bars["battery"].push("battery4")
        )
        await refusesGlass(
            "length of field f must be a whole number from 1 to 2, not 3",
            glass => (glass.fields = { f: { first: 4, length: 3 } })
        )
    })

    test("an address, a nibble, a pixel or a command out of range", async () => {
        const { rig, lcd } = await displayOn(pdc6x1())
        const c = lcd.controller
        await expectRefusal(
            rig,
            "address must be a whole number from 0 to 31, not 32",
            async () => await c.writeRam(32, hex`01`)
        )
        await expectRefusal(
            rig,
            "address must be a whole number from 0 to 31, not 1.5",
            async () => await c.readRam(1.5, 1)
        )
        await expectRefusal(
            rig,
            "count from address 31 must be a whole number from 0 to 1, not 2",
            async () => await c.writeRam(31, hex`01 02`)
        )
        await expectRefusal(
            rig,
            "count from address 0 must be a whole number from 0 to 32, not 33",
            async () => await c.readRam(0, 33)
        )
        await expectRefusal(
            rig,
            "nibbles[1] is 16, but a nibble is 0 to 15",
            async () => await c.writeRam(0, hex`01 10`)
        )
        await expectRefusal(
            rig,
            "nibbles must be a Buffer",
            async () => await c.writeRam(0, [1] as unknown as Buffer)
        )
        await expectRefusal(
            rig,
            "mask and bits differ in length",
            async () => await c.modifyRam(0, hex`01`, hex`01 01`)
        )
        await expectRefusal(rig, "seg must be a whole number from 0 to 31, not 32", () =>
            c.setPixel(32, 0, true)
        )
        await expectRefusal(rig, "com must be a whole number from 0 to 3, not 4", () =>
            c.setPixel(0, 4, true)
        )
        await expectRefusal(
            rig,
            "the CS1621 has no command TEST",
            async () => await c.command("LCD OFF", "TEST" as Command)
        )
        expect(await rig.clocksOf(async () => await c.flush())).toBe(0)
        await c.refresh()
        expect(rig.ram()).toBe("")
        expect(rig.chip.state().commons).toBe(4)
    })

    test("an unknown icon, field, bar, digit, segment or option", async () => {
        const { rig, lcd } = await displayOn(pdc6x1())
        await expectRefusal(
            rig,
            "the glass has no icon wifi",
            async () => await lcd.setIcon("wifi", true)
        )
        await expectRefusal(
            rig,
            "the glass has no icon constructor",
            async () => await lcd.setIcon("constructor", true)
        )
        await expectRefusal(
            rig,
            "the glass has no icon __proto__",
            async () => await lcd.setIcon("__proto__", true)
        )
        await expectRefusal(
            rig,
            "the glass has no icon wifi",
            async () => await lcd.blink({ icon: "wifi" }, true)
        )
        await expectRefusal(
            rig,
            "the glass has no field top",
            async () => await lcd.print("1", { field: "top" })
        )
        await expectRefusal(
            rig,
            "the glass has no bar signal",
            async () => await lcd.setBar("signal", 1)
        )
        await expectRefusal(
            rig,
            "digit must be a whole number from 0 to 5, not 6",
            async () => await lcd.setSegments(6, ["a"])
        )
        await expectRefusal(rig, "digit 0 has no point", async () => await lcd.setPoint(0, true))
        await expectRefusal(
            rig,
            "digit 0 has no segment ul",
            async () => await lcd.setSegments(0, ["a", "ul"])
        )
        await expectRefusal(
            rig,
            "digit 0 has no segment dp",
            async () => await lcd.setSegments(0, ["dp"])
        )
        await expectRefusal(
            rig,
            "decimals must be a whole number from 0 to 100, not -1",
            async () => await lcd.printNumber(1, { decimals: -1 })
        )
        await expectRefusal(
            rig,
            "align must be left, center or right, not middle",
            async () => await lcd.print("1", { align: "middle" as Align })
        )
        await expectRefusal(rig, 'a glyph is for one character, not "ab"', () =>
            lcd.defineGlyph("ab", ["a"])
        )
        await expectRefusal(rig, "no digit of the glass has the segments a ul", () =>
            lcd.defineGlyph("x", ["a", "ul"])
        )
        await expectRefusal(rig, "there is no beep pattern siren", () =>
            playBeeps(lcd.controller, "siren" as "alarm")
        )
        await expectRefusal(rig, "a beep pattern needs notes", () =>
            playBeeps(lcd.controller, { notes: [] })
        )
        expect(await rig.clocksOf(async () => await lcd.batch(() => {}))).toBe(0)
    })

    test("a read without RD, and a time base without IRQ", async () => {
        const { cs, wr, data } = freshLines()
        const rig = new Rig("CS1621", { cs, wr, data })
        const c = await startController({ chip: cs1621(), pins: rig.pins })
        await expectRefusal(rig, "reading needs the rd pin", async () => await c.readRam(0, 1))
        await expectRefusal(
            rig,
            "reading needs the rd pin",
            async () => await c.modifyRam(0, hex`01`, hex`01`)
        )
        await expectRefusal(rig, "reading needs the rd pin", async () => await c.checkRam())
        await expectRefusal(rig, "reading needs the rd pin", async () => await c.selfTest())
        await expectRefusal(
            rig,
            "the time base needs the irq pin",
            async () => await startTimeBase(c, { frequency: 1, onTick: () => {} })
        )
        await expectRefusal(
            rig,
            "timeout must be 4000, 2000, 1000, 500, 250, 125, 62.5 or 31.25, not 3000",
            async () => await startWatchdog(c, { timeout: 3000 })
        )
    })
})
