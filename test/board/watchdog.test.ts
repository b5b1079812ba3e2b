// The watchdog against the fastest oscillator, while the program draws without a pause.
import assert from "node:assert/strict"
import { describeFrame } from "../../tools/boards/frame-names"
import { oneChip, picoWith, runToEnd } from "../../tools/repo/bench/run-on-pico"
import { boardTest } from "./images"

const PINS = "{ cs: 17, wr: 18, data: 19, irq: 21 }"

/** A time-out that comes while a kick waits for the bus is never reported, so kicks are timed too. */
async function ranAt40kHz(chipName: string, source: string) {
    const pico = await picoWith(source, oneChip(chipName))
    const { chip } = pico.sockets[0]
    chip.oscillatorHz = 40000
    const kicks: number[] = []
    pico.on("frame", ({ frame }) => {
        if (describeFrame(chipName, frame, chip.ram).includes("CLR WDT")) kicks.push(pico.now())
    })
    const log = runToEnd(pico).filter(line => !line.startsWith("watchdog:"))
    assert.deepEqual(pico.violations, [])
    assert.ok(kicks.length > 10, `${kicks.length} kicks`)
    return { log, longestGap: Math.max(...kicks.slice(1).map((at, i) => at - kicks[i])) }
}

for (const transport of ["gpio", "spi"]) {
    boardTest(
        `flat out by ${transport}, a 40 kHz watchdog trips only when it is starved`,
        async () => {
            const { log, longestGap } = await ranAt40kHz(
                "CS1622",
                `
            import * as ds from "@devicescript/core"
            import { dm8ba10, startDisplay, startWatchdog } from "../../src"
            const lcd = await startDisplay({ glass: dm8ba10(), pins: ${PINS}, transport: "${transport}", refreshInterval: 200 })
            let healthy = true
            const watchdog = await startWatchdog(lcd.controller, { timeout: 62.5, isHealthy: () => healthy, onTimeout: () => console.log("time-out") })
            for (let i = 0; i < 150; i++) await lcd.print(i & 1 ? "ABCDEFGHIJ" : "KMNQRVWXYZ")
            console.log("keeps up", watchdog.keepsUp)
            healthy = false
            await ds.sleep(400)
            console.log("done")`
            )
            assert.deepEqual(log, ["keeps up true", "time-out", "done"])
            assert.ok(longestGap < 50, `${longestGap} ms between kicks`)
        }
    )

    for (const [chip, shortest] of [
        ["1622", 62.5],
        ["1625", 125],
        ["1626", 250],
    ] as const)
        boardTest(
            `a ${chip} that is refreshed and rewritten by ${transport} keeps up from ${shortest} ms`,
            async () => {
                const { log, longestGap } = await ranAt40kHz(
                    `CS${chip}`,
                    `
                import * as ds from "@devicescript/core"
                import { cs${chip}, startController, startWatchdog } from "../../src"
                const c = await startController({ chip: cs${chip}(), pins: ${PINS}, transport: "${transport}", refreshInterval: 130 })
                const size = c.ram.wanted.length
                const pictures = [Buffer.alloc(size), Buffer.alloc(size)]
                pictures[0].fillAt(0, size, 15)
                const tooShort = await startWatchdog(c, { timeout: ${shortest / 2} })
                await tooShort.stop()
                const watchdog = await startWatchdog(c, { timeout: ${shortest}, onTimeout: () => console.log("time-out") })
                for (let i = 0, end = ds.millis() + 1500; ds.millis() < end; i++)
                    await c.writeRam(0, pictures[i & 1])
                console.log(tooShort.keepsUp, watchdog.keepsUp)
                console.log("done")`
                )
                assert.deepEqual(log, ["false true", "done"])
                assert.ok(longestGap < shortest * 0.8, `${longestGap} ms between kicks`)
            }
        )
}
