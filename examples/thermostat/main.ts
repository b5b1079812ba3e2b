// A room thermostat, made of stock DeviceScript parts and this driver. The pins are a Pico's.
// The chip's IRQ resets the board, through the circuit in docs/wiring.md, if the runtime hangs.
// Turn the knob to set the temperature, and hold the button for a second to open the menu.
import * as ds from "@devicescript/core"
import { startSHT30 } from "@devicescript/drivers"
import {
    configureHardware,
    startButton,
    startLightBulb,
    startRotaryEncoder,
} from "@devicescript/servers"
import { readSetting, writeSetting } from "@devicescript/settings"
import { outputPin, playBeeps, startDisplay, startOutput, startWatchdog } from "devicescript-cs162x"
import { thermostatGlass } from "./glass"
import { Choices, FROST, Page, Thermostat } from "./thermostat"

const TURN_MS = 1000
/** The heater goes off this long after the last update. */
const HEATER_MS = 2500
const SENSOR_MS = 2000
/** A choice is stored once it has been left alone, so that turning the knob does not wear the flash. */
const SETTLED_MS = 3000

configureHardware({ i2c: { pinSDA: ds.gpio(4), pinSCL: ds.gpio(5) } })
const knob = startRotaryEncoder({ name: "knob", pin0: ds.gpio(6), pin1: ds.gpio(7) })
const ok = startButton({ name: "ok", pin: ds.gpio(10) })
const heater = startOutput(outputPin({ name: "heater", pin: ds.gpio(14) }), { timeout: HEATER_MS })
const backlight = startLightBulb({ name: "backlight", pin: ds.gpio(15) })

const lcd = await startDisplay({
    glass: thermostatGlass(),
    pins: { cs: 17, wr: 18, data: 19 },
    refreshInterval: 10_000,
})
const thermostat = new Thermostat(await readSetting<Choices>("choices"), ds.millis())
const choices = thermostat.choices
let stored = JSON.stringify(choices)
let humidity = 0

async function store(): Promise<void> {
    if (JSON.stringify(choices) === stored) return
    stored = JSON.stringify(choices)
    await writeSetting("choices", choices)
}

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

/**
 * This has a fiber of its own, because reading a sensor that has gone waits for ever. On a board
 * the stock driver throws instead, which restarts the program, and then it cannot be started.
 */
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

// The knob reports its position many times a second, whether or not it has moved.
let position: number
knob.reading.subscribe(async reported => {
    const clicks = reported - (position ?? reported)
    position = reported
    if (clicks === 0) return
    thermostat.turn(clicks, ds.millis())
    playBeeps(lcd.controller, "click")
    await update()
})

async function press(long: boolean): Promise<void> {
    thermostat.press(long, ds.millis())
    playBeeps(lcd.controller, long ? "confirm" : "click")
    await update()
}

// A button that is down reports `hold` every half second.
let holds = 0
ok.down.subscribe(() => {
    holds = 0
})
ok.hold.subscribe(async () => {
    if (++holds === 2) await press(true)
})
ok.up.subscribe(async () => {
    if (holds < 2) await press(false)
})

const watchdog = await startWatchdog(lcd.controller, {
    timeout: 4000,
    requireFeed: true,
    rebootGuard: {
        isQuiet: () => !thermostat.heating && !thermostat.isInUse(ds.millis()),
        beforeReboot: store,
    },
})

await lcd.setIcon("drop", true)
await lcd.setIcon("%", true)
followSensor.start()
while (true) {
    await update()
    watchdog.feed()
    if (thermostat.idleFor(ds.millis()) >= SETTLED_MS) await store()
    await ds.sleep(TURN_MS)
}
