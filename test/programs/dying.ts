// Two outputs and a relay that are on, and a key for each way in which a program can die.
import * as ds from "@devicescript/core"
import { startRelay } from "@devicescript/servers"
import {
    outputPin,
    pdc6x1,
    startDisplay,
    startKeys,
    startOutput,
    startWatchdog,
} from "devicescript-cs162x"

const heater = startOutput(outputPin({ name: "heater", pin: ds.gpio(15) }), { timeout: 1000 })
const fan = startOutput(outputPin({ name: "fan", pin: ds.gpio(2), activeLow: true }), {
    timeout: 1000,
    activeLow: true,
})
const pump = startOutput(outputPin({ name: "pump", pin: ds.gpio(4) }), { timeout: 60000 })
const relay = startRelay({ name: "relay", pin: ds.gpio(14) })
const lcd = await startDisplay({ glass: pdc6x1(), pins: { cs: 17, wr: 18, data: 19 } })
await startWatchdog(lcd.controller, { timeout: 2000 })

let isOn = false
let isStuck = false
const keys = ["on", "off", "throw", "loop", "wait", "restart"]
startKeys(
    keys.map((name, at) => ({ name, pin: 6 + at })),
    async name => {
        if (name === "throw") throw new Error("a bug")
        if (name === "restart") ds.restart()
        while (name === "loop") isOn = true
        isStuck = name === "wait"
        isOn = name !== "off"
        if (name !== "on") return
        await pump.set(true)
        await relay.enabled.write(true)
        await lcd.printNumber(42)
        await lcd.controller.command("TONE 2K", "TONE ON")
    }
)
console.log("started")
while (true) {
    if (isStuck) await ds.suspend()
    await heater.set(isOn)
    await fan.set(isOn)
    await ds.sleep(200)
}
