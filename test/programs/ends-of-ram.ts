// Writes at both ends of RAM, at odd and even lengths, and logs all that reads back after each.
import * as ds from "@devicescript/core"
import { Chip, startController } from "../../src"

export async function exercise(chip: Chip, transport: "gpio" | "spi") {
    const pins = { cs: 17, wr: 18, data: 19, rd: 20 }
    const controller = await startController({ chip, pins, transport })
    const size = (chip.segs * chip.coms) / 4
    const report = async () => {
        const first = await controller.readRam(0, 6)
        const last = await controller.readRam(size - 6, 6)
        console.log(first.toString("hex"), last.toString("hex"))
        await ds.sleep(3)
    }
    for (let length = 4; length; length--) {
        const nibbles = Buffer.alloc(length)
        for (let i = 0; i < length; i++) nibbles[i] = 3 * length + i
        await controller.writeRam(0, nibbles)
        await controller.writeRam(size - length, nibbles)
        await report()
    }
    await controller.modifyRam(size - 2, hex`03 0c`, hex`01 08`)
    await report()
    console.log(await controller.selfTest(), await controller.checkRam())
    console.log("done")
}
