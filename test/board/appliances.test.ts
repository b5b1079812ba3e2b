import assert from "node:assert/strict"
import { picoForSource } from "../../tools/boards/pico/load"
import { EmulatedPico } from "../../tools/boards/pico/pico"
import { snapshotOf } from "../../tools/views/snapshot"
import { boardTest } from "./images"

/** As much of an SHT30 as the stock driver uses: a status of zero, and 15 °C at 50 %. */
function plugSht30(pico: EmulatedPico) {
    const sensor = { answering: true }
    const i2c = pico.machine.mcu.i2c[0]
    let reply: number[] = []
    i2c.onConnect = address => i2c.completeConnect(sensor.answering && address === 0x44)
    i2c.onWriteByte = byte => {
        reply = byte === 0x2d ? [0, 0, 0x81] : [0x57, 0xc5, 0, 0x80, 0, 0]
        i2c.completeWrite(true)
    }
    i2c.onReadByte = () => i2c.completeRead(reply.shift() ?? 0)
    return sensor
}

boardTest(
    "the thermostat's stock parts bind, and its heater goes off with its sensor",
    async () => {
        const pico = await picoForSource("examples/thermostat/main.ts")
        const sensor = plugSht30(pico)
        const log: string[] = []
        pico.on("log", line => log.push(`${pico.now()} ${line.text}`))
        const isHeating = () => pico.wires.drivenLevel(14) === 1
        assert.ok(pico.runFor(8000, isHeating), log.join("\n"))
        pico.runFor(200)
        assert.deepEqual(snapshotOf(pico).fields, { room: "15.0", target: "20.0", humidity: "50" })

        // The stock driver throws, and the runtime starts the program again.
        sensor.answering = false
        const deadline = pico.now() + 15_000
        pico.runUntil(deadline)
        assert.equal(pico.crash, "the program crashed")
        pico.crash = undefined
        assert.ok(
            pico.runFor(deadline - pico.now(), () => !isHeating()),
            log.join("\n")
        )
    }
)

boardTest("with no sensor at all, the thermostat runs on and its heater stays off", async () => {
    const pico = await picoForSource("examples/thermostat/main.ts")
    pico.runFor(3000)
    const frames = pico.timings.length
    assert.ok(
        pico.runFor(1500, () => pico.timings.length > frames),
        "the runtime hangs"
    )
    assert.deepEqual([snapshotOf(pico).fields.room, pico.wires.drivenLevel(14)], ["---", 0])
    assert.match(pico.notes.join(), /needs room \(temperature\)/)
})

for (const transport of ["gpio", "spi"])
    boardTest(`a glass on two chips is found, lit and checked, by ${transport}`, async () => {
        const source = `
            import { cs1621, startDisplay } from "devicescript-cs162x"
            const digit = (s: number): any => ({ a: [s, 0], b: [s, 1], c: [s, 2], d: [s, 3], e: [s + 1, 0], f: [s + 1, 1], g: [s + 1, 2] })
            const lcd = await startDisplay({
                glass: { chip: cs1621(), digits: [digit(0), digit(31), digit(62)] },
                pins: { cs: [17, 16], wr: 18, data: 19, rd: 20 },
                transport: "${transport}",
            })
            await lcd.printNumber(456)
            console.log("repaired", await lcd.controller.checkRam())`
        const pico = await picoForSource("src/cascade.ts", { source })
        const log: string[] = []
        pico.on("log", line => log.push(line.text))
        pico.runFor(5000, () => log.length > 0)
        assert.deepEqual([log, pico.violations], [["repaired 0"], []])
        assert.deepEqual([pico.chips.length, snapshotOf(pico).fields], [2, { all: "456" }])
    })
