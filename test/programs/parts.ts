// One of each part that both boards have, and plain pins. Each output follows an input.
import * as ds from "@devicescript/core"
import "@devicescript/gpio"
import * as servers from "@devicescript/servers"
import { pins } from "@dsboard/panel_pico"
import { pdc6x1, playBeeps, startDisplay, startKeys } from "devicescript-cs162x"

const relay = servers.startRelay({ name: "relay", pin: pins.GP0, activeLow: true })
const lamp = servers.startLightBulb({ name: "lamp", pin: pins.GP2, dimmable: true })
const bulb = servers.startLightBulb({ name: "bulb", pin: pins.GP3 })
const horn = servers.startBuzzer({ name: "horn", pin: pins.GP4 })
const ok = servers.startButton({ name: "ok", pin: pins.GP5 })
const door = servers.startSwitch({ name: "door", pin: pins.GP6 })
const knob = servers.startRotaryEncoder({ name: "knob", pin0: pins.GP7, pin1: pins.GP8 })
const dial = servers.startPotentiometer({ name: "dial", pin: pins.GP26 })
const lcd = await startDisplay({
    glass: pdc6x1(),
    pins: { cs: [pins.LCD_CS, pins.GP16], wr: pins.LCD_WR, data: pins.LCD_DATA },
})

const down: string[] = []
startKeys(
    [
        { name: "up", pin: pins.KEY_UP },
        { name: "down", pin: pins.KEY_DOWN },
    ],
    name => {
        down.push(name)
        console.log(down.join("+"))
        playBeeps(lcd.controller, "click")
    },
    {
        onRelease: () => {
            down.pop()
        },
    }
)
ok.down.subscribe(async () => await horn.playNote(1000, 1, 60))
door.on.subscribe(async () => await relay.enabled.write(true))
door.off.subscribe(async () => await relay.enabled.write(false))

pins.GP9.setMode(ds.GPIOMode.InputPullUp)
pins.GP27.setMode(ds.GPIOMode.AnalogIn)
ds.gpio(13).setMode(ds.GPIOMode.Output)
pins.GP9.subscribe(level => pins.GP13.write(!level))

while (true) {
    const level = await dial.reading.read()
    await lamp.intensity.write(level)
    await bulb.intensity.write(level)
    await lcd.printNumber((await knob.reading.read()) + pins.GP27.value, { decimals: 2 })
    await ds.sleep(300)
}
