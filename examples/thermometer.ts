// Temperature and humidity on the Sonoff glass. `readSensor` stands in for a real sensor.
import * as ds from "@devicescript/core"
import { sonoff, startDisplay } from "devicescript-cs162x"

function readSensor(): { celsius: number; humidity: number } {
    const seconds = ds.millis() / 1000
    const swing = Math.abs((Math.floor(seconds) % 20) - 10)
    return { celsius: 20.5 + swing / 10, humidity: 48 - swing / 5 }
}

const lcd = await startDisplay({ glass: sonoff(), pins: { cs: 17, wr: 18, data: 19 } })
await lcd.setIcon("celsius", true)
await lcd.setIcon("%RH", true)

async function showReading(): Promise<void> {
    const { celsius, humidity } = readSensor()
    await lcd.printNumber(celsius, { field: "top", decimals: 1 })
    await lcd.printNumber(humidity, { field: "bottom", decimals: 1 })
}

while (true) {
    await lcd.batch(showReading)
    await ds.sleep(1000)
}
