// The board's half of `npm run bench`. It holds GP2 low for each timed call and logs the label after.
import * as ds from "@devicescript/core"
import { Chip, dm8ba10, NumberOptions, pdc6x1, startController, startDisplay } from "../../src"
import { Baseline } from "./baseline"

type Transport = "gpio" | "spi"

const pins = { cs: 17, wr: 18, data: 19 }
const marker = ds.gpio(2).setMode
const RUNS = 41
const BEGIN = ds.GPIOMode.OutputLow
const END = ds.GPIOMode.OutputHigh

/** The host reads the log once a millisecond, so the next call waits for it. */
async function report(label: string) {
    console.log(label)
    await ds.sleep(5)
}

export async function numbers(transport: Transport) {
    const lcd = await startDisplay({ glass: pdc6x1(), pins, transport })
    const time = async (label: string, even: number, odd: number, options?: NumberOptions) => {
        await lcd.printNumber(odd)
        for (let run = 0; run < RUNS; run++) {
            const value = run & 1 ? odd : even
            await ds.sleep(2 + (run % 3))
            marker(BEGIN)
            await lcd.printNumber(value, options)
            marker(END)
        }
        await report(label)
    }
    await time("six", 123456, 780912)
    await time("decimals", 1234.56, 7809.12, { decimals: 2 })
    await time("one", 123456, 123457)
    await time("same", 123456, 123456)
    // Once more here, since what a script call costs depends on the state of the heap.
    await baseline()
}

export async function baseline() {
    const driver = new Baseline()
    for (let run = 0; run < RUNS; run++) {
        const value = run & 1 ? 780912 : 123456
        await ds.sleep(2)
        marker(BEGIN)
        driver.printNumber(value)
        marker(END)
    }
    await report("baseline")
}

export async function text(transport: Transport) {
    const lcd = await startDisplay({ glass: dm8ba10(), pins, transport })
    for (let run = 0; run < RUNS; run++) {
        const line = run & 1 ? "ABCDEFGHIJ" : "KMNQRVWXYZ"
        await ds.sleep(2 + (run % 3))
        marker(BEGIN)
        await lcd.print(line)
        marker(END)
    }
    await report("ten")
}

export async function refresh(chip: Chip) {
    const controller = await startController({ chip, pins })
    const picture = Buffer.alloc((chip.segs * chip.coms) / 4)
    for (let i = 0; i < picture.length; i++) picture[i] = (i * 7) & 15
    await controller.writeRam(0, picture)
    for (let run = 0; run < 9; run++) {
        await ds.sleep(2)
        marker(BEGIN)
        await controller.refresh()
        marker(END)
    }
    await report("refresh")
}
