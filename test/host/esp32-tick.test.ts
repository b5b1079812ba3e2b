// The ESP32's runtime wakes sleeping fibers only every 10 ms. The frames take an RP2040's time.
import assert from "node:assert/strict"
import { test } from "node:test"
import { compile } from "../../tools/boards/devs/compile"
import { Simulator } from "../../tools/boards/simulator/simulator"

/** `body` has `c`, a controller whose chip runs at its fastest, and `flatOut(ms)` to load it. */
async function onEsp32(options: string, body: string) {
    const source = `
        import * as ds from "@devicescript/core"
        import { cs1622, cs1626, startController, startTimeBase, startWatchdog } from "../../src"
        import { VirtualPin } from "../../src/sim/pin"
        const pins = { cs: 17, wr: 18, data: 19, irq: 21 }
        const c = await startController({ pins, ...${options} })
        ;(c.lines.cs as VirtualPin).chip.oscillatorHz = 40000
        const picture = Buffer.alloc(c.ram.wanted.length)
        /** Changes every nth nibble. */
        async function change(n: number) {
            for (let i = 0; i < picture.length; i += n) picture[i] ^= 15
            await c.writeRam(0, picture)
        }
        async function flatOut(duration: number) {
            const end = ds.millis() + duration
            for (let i = 0; ds.millis() < end; i++) await change(i % 3 ? 5 : 1)
        }
        ${body}
        console.log("done")`
    const program = await compile("test/programs/generated.ts", { source, archId: "esp32c3" })
    const board = await Simulator.start(program, undefined, { tick: 10 })
    const log: string[] = []
    const frames: number[] = []
    board.on("log", line => log.push(line.text))
    board.on("frame", () => frames.push(board.now()))
    board.runFor(120_000, () => log.at(-1) === "done")
    assert.deepEqual([board.crash, board.violations, log.pop()], [undefined, [], "done"])
    return { log: log.filter(line => !line.startsWith("watchdog:")), frames }
}

test("ESP32: twelve stretched frames go out within two ticks", async () => {
    const { frames } = await onEsp32("{ chip: cs1622(), stretch: 2 }", "await change(5)")
    const twelve = frames.slice(3, 15)
    assert.equal(twelve.length, 12)
    assert.ok(twelve[11] - twelve[0] < 20, `${twelve[11] - twelve[0]} ms`)
})

for (const [options, shortest] of [
    ["{ chip: cs1622() }", 125],
    ["{ chip: cs1622(), stretch: 2 }", 250],
    ["{ chip: cs1626() }", 125],
    ["{ chip: cs1626(), stretch: 8 }", 500],
] as const)
    test(`ESP32: with ${options}, the watchdog keeps up from ${shortest} ms, flat out`, async () => {
        const { log } = await onEsp32(
            options,
            `const onTimeout = () => console.log("time-out")
            const tooShort = await startWatchdog(c, { timeout: ${shortest / 2} })
            await tooShort.stop()
            const watchdog = await startWatchdog(c, { timeout: ${shortest}, onTimeout })
            console.log(tooShort.keepsUp, watchdog.keepsUp)
            c.setRefreshInterval(300)
            await flatOut(3000)`
        )
        assert.deepEqual(log, ["false true"])
    })

test("ESP32: a time-out for which keepsUp is false does come falsely", async () => {
    const { log } = await onEsp32(
        "{ chip: cs1626() }",
        `await startWatchdog(c, { timeout: 62.5, onTimeout: () => console.log("time-out") })
        await flatOut(3000)`
    )
    assert.ok(log.includes("time-out"))
})

for (const [options, fastest] of [
    ["{ chip: cs1622() }", 8],
    ["{ chip: cs1626() }", 4],
    ["{ chip: cs1626(), stretch: 8 }", 1],
] as const)
    test(`ESP32: with ${options}, the time base follows ${fastest} Hz and refuses more`, async () => {
        const { log } = await onEsp32(
            options,
            `let ticks = 0
            const onTick = () => { ticks++ }
            try { await startTimeBase(c, { frequency: ${fastest * 2}, onTick }) }
            catch (error) { console.log((error as Error).message) }
            await startTimeBase(c, { frequency: ${fastest}, onTick })
            const start = ds.millis()
            await flatOut(4000)
            console.log(ticks)
            console.log(ds.millis() - start)`
        )
        assert.match(log[0], new RegExp(`^polling cannot follow .* is ${fastest} Hz$`))
        const due = (Number(log[2]) / 1000) * fastest * (40 / 32)
        assert.ok(Math.abs(Number(log[1]) - due) <= 1, `${log[1]} ticks of ${due}`)
    })
