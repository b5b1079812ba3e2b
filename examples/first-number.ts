import { pdc6x1, startDisplay } from "devicescript-cs162x"

const lcd = await startDisplay({ glass: pdc6x1(), pins: { cs: 17, wr: 18, data: 19 } })
await lcd.printNumber(-12.5)
