// An oven's front panel on a CS1625. glass.ts is imported from pins.csv; docs/glass.md has the command.
import * as ds from "@devicescript/core"
import { playBeeps, startDisplay, startKeys } from "devicescript-cs162x"
import { ovenGlass } from "./glass"

const ROOM = 20
const NOON = 12 * 60
const lcd = await startDisplay({
    glass: ovenGlass(),
    pins: { cs: 17, wr: 18, data: 19 },
    refreshInterval: 2000,
})
let on = true
let target = 180
let celsius = ROOM

async function show(): Promise<void> {
    const minutes = NOON + Math.floor(ds.millis() / 60_000)
    const heating = on && celsius < target
    await lcd.batch(async () => {
        await lcd.printTime(Math.idiv(minutes, 60) % 24, minutes % 60, { field: "clock" })
        await lcd.print(`${celsius}°`, { field: "temperature", align: "right" })
        await lcd.print(!on ? "OFF" : heating ? `HEAT ${target}` : "READY", { field: "text" })
        await lcd.setIcon("heating", heating)
        await lcd.setIcon("fan", on)
        await lcd.setBar("heat", (celsius - ROOM) / (target - ROOM))
    })
}

startKeys(
    [
        { name: "on/off", pin: 10 },
        { name: "up", pin: 11, repeat: true },
        { name: "down", pin: 12, repeat: true },
    ],
    async key => {
        if (key === "on/off") on = !on
        else target = Math.constrain(target + (key === "up" ? 5 : -5), 50, 250)
        playBeeps(lcd.controller, "click")
        await show()
    }
)

// The cavity is make-believe: five degrees a step, towards the target or the room.
while (true) {
    await show()
    await ds.sleep(250)
    const change = Math.constrain((on ? target : ROOM) - celsius, -5, 5)
    celsius += change
    if (on && change > 0 && celsius === target) playBeeps(lcd.controller, "confirm")
}
