// For glass with no drawing: lights one SEG/COM at a time. Write the name of whatever lights up
// into blank-table.csv, then import that with `cs162x glass`.
import { cs1621, startController, startKeys } from "devicescript-cs162x"

const controller = await startController({ chip: cs1621(), pins: { cs: 17, wr: 18, data: 19 } })
const { chip, commons } = controller
const count = chip.segs * commons
let current = 0

async function step(by: number): Promise<void> {
    controller.setPixel(Math.idiv(current, commons), current % commons, false)
    current = (current + by + count) % count
    const seg = Math.idiv(current, commons)
    const com = current % commons
    controller.setPixel(seg, com, true)
    await controller.flush()
    console.log(`SEG${seg} COM${com}`)
}

await step(0)
startKeys(
    [
        { name: "next", pin: 10, repeat: true },
        { name: "back", pin: 11, repeat: true },
    ],
    async key => await step(key === "next" ? 1 : -1)
)
