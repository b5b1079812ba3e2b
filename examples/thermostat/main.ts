// A room thermostat, made of stock DeviceScript parts and this driver. The pins are a Pico's.
// The chip's IRQ resets the board, through the circuit in docs/wiring.md, if the runtime hangs.
// Turn the knob to set the temperature, and hold the button for a second to open the menu.
import * as ds from "@devicescript/core"
import { startSHT30 } from "@devicescript/drivers"
import { configureHardware, startLightBulb, startRotaryEncoder } from "@devicescript/servers"
import {
    outputPin,
    playBeeps,
    startDisplay,
    startKeys,
    startKnob,
    startOutput,
    startWatchdog,
} from "devicescript-cs162x"
import { startSetting } from "devicescript-cs162x/settings"
import { thermostatGlass } from "./glass"
import { areFit, FROST, Page, Thermostat } from "./thermostat"

const TURN_MS = 1000
/** The heater goes off this long after the last update. */
const HEATER_MS = 2500
const SENSOR_MS = 2000

configureHardware({ i2c: { pinSDA: ds.gpio(4), pinSCL: ds.gpio(5) } })
const knob = startRotaryEncoder({ name: "knob", pin0: ds.gpio(6), pin1: ds.gpio(7) })
const heater = startOutput(outputPin({ name: "heater", pin: ds.gpio(14) }), { timeout: HEATER_MS })
const backlight = startLightBulb({ name: "backlight", pin: ds.gpio(15) })

const lcd = await startDisplay({
    glass: thermostatGlass(),
    pins: { cs: 17, wr: 18, data: 19 },
    refreshInterval: 10_000,
})
const stored = await startSetting(
    "choices",
    { target: 20, swing: 0.3, fahrenheit: false },
    { isFit: areFit }
)
const choices = stored.value
const thermostat = new Thermostat(choices, ds.millis())
let humidity = 0

async function draw(): Promise<void> {
    const { page, room } = thermostat
    const home = page === Page.Home
    const lost = room === undefined
    if (home) {
        // NaN shows as dashes.
        await lcd.printNumber(lost ? NaN : thermostat.shown(room), { field: "room", decimals: 1 })
        await lcd.printNumber(thermostat.shown(choices.target), { field: "target", decimals: 1 })
    } else if (page === Page.Swing) {
        const swing = choices.fahrenheit ? choices.swing * 1.8 : choices.swing
        await lcd.print("HYS", { field: "room" })
        await lcd.printNumber(swing, { field: "target", decimals: 1 })
    } else {
        await lcd.print("Unt", { field: "room" })
        await lcd.print(choices.fahrenheit ? "F" : "C", { field: "target", align: "right" })
    }
    await lcd.printNumber(lost ? NaN : Math.min(humidity, 99), { field: "humidity", decimals: 0 })
    await lcd.setIcon("ROOM", home)
    await lcd.setIcon("SET", home)
    await lcd.setIcon("MENU", !home)
    await lcd.setIcon("°C", !choices.fahrenheit)
    await lcd.setIcon("°F", choices.fahrenheit)
    await lcd.setIcon("flame", thermostat.heating)
    await lcd.setIcon("snow", choices.target === FROST)
    await lcd.setIcon("warning", thermostat.isSensorLost(ds.millis()))
}

async function update(): Promise<void> {
    thermostat.tick(ds.millis())
    await heater.set(thermostat.heating)
    await backlight.intensity.write(thermostat.isInUse(ds.millis()) ? 1 : 0)
    await lcd.batch(draw)
}

/** The stock driver throws when its sensor has gone. That restarts the program, which then waits here. */
async function followSensor(): Promise<void> {
    let sensor: { temperature: ds.Temperature; humidity: ds.Humidity }
    while (!sensor) {
        try {
            sensor = await startSHT30({ temperatureName: "room", humidityName: "humidity" })
        } catch {
            await ds.sleep(SENSOR_MS)
        }
    }
    while (true) {
        humidity = await sensor.humidity.reading.read()
        thermostat.hear(await sensor.temperature.reading.read(), ds.millis())
        await ds.sleep(SENSOR_MS)
    }
}

startKnob(knob, async clicks => {
    thermostat.turn(clicks, ds.millis())
    playBeeps(lcd.controller, "click")
    await update()
})

async function press(long: boolean): Promise<void> {
    thermostat.press(long, ds.millis())
    playBeeps(lcd.controller, long ? "confirm" : "click")
    await update()
}

startKeys([{ name: "ok", pin: 10, longPress: true }], async () => await press(false), {
    onLongPress: async () => await press(true),
})

const watchdog = await startWatchdog(lcd.controller, {
    timeout: 4000,
    requireFeed: true,
    rebootGuard: {
        isQuiet: () => !thermostat.heating && !thermostat.isInUse(ds.millis()),
    },
})

await lcd.setIcon("drop", true)
await lcd.setIcon("%", true)
followSensor.start()
while (true) {
    await update()
    watchdog.feed()
    await ds.sleep(TURN_MS)
}
