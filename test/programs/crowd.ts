// Fibers that all draw without end, as the setting `crowd` describes them.
import * as ds from "@devicescript/core"
import { readSetting } from "@devicescript/settings"
import { cs1622, cs1626, dm8ba10, startDisplay } from "../../src"

interface Crowd {
    fibers: number
    /** What each does, as a key of `acts`. */
    act: string
    /** With these, the chips are 1626s. */
    cs?: number[]
    transport?: "gpio" | "spi"
    stretch?: number
}

const { fibers, act, cs, transport, stretch } = await readSetting<Crowd>("crowd")
const lcd = await startDisplay({
    glass: dm8ba10(),
    chip: cs ? cs1626() : cs1622(),
    pins: { cs: cs ?? [17], wr: 18, data: 19, rd: 20 },
    transport,
    stretch,
})
let n = 0
const print = async () => await lcd.printNumber((n = (n + 111111111) % 1000000000))
const acts: Record<string, () => Promise<unknown>> = {
    print,
    repeat: async () => await lcd.printNumber(1),
    batch: async () => await lcd.batch(print),
    refresh: async () => await lcd.controller.refresh(),
    command: async () => await lcd.controller.displayOn(),
    check: async () => await lcd.controller.checkRam(),
    // The sleep has run out by the time that the other fiber has drawn.
    nap: async () => {
        await print()
        await ds.sleep(1)
    },
}

let served = 0
async function draw() {
    await acts[act]()
    if (++served === fibers) console.log("done")
    while (true) await acts[act]()
}
await ds.sleep(100)
console.log("drawing")
for (let fiber = 0; fiber < fibers; fiber++) draw.start()
