// Two modules share WR and DATA. Each needs only a CS of its own.
import * as ds from "@devicescript/core"
import { dm8ba10, pdc6x1, startDisplay } from "devicescript-cs162x"

const words = await startDisplay({ glass: dm8ba10(), pins: { cs: 17, wr: 18, data: 19 } })
const digits = await startDisplay({ glass: pdc6x1(), pins: { cs: 16, wr: 18, data: 19 } })

await words.print("TWO CHIPS ON ONE BUS")
for (let count = 0; ; count++) {
    await digits.printNumber(count)
    await ds.sleep(1000)
}
