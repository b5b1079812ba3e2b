// The thermostat holds a room through a winter's day, and spares its relay and its flash.
import { startPanel } from "../../views/testing"
import { check } from "./check"

const MINUTE = 60_000
const WARM_UP_MINUTES = 3 * 60

export async function winter(): Promise<void> {
    let room = 16
    const panel = await startPanel("examples/thermostat/main.ts", { set: { room } })
    const writes = panel.flashWrites
    const warmedUp: number[] = []
    let starts = 0
    let wasOn = false
    for (let minute = 0; minute < 24 * 60; minute++) {
        const on = panel.output("heater") === true
        if (on && !wasOn) starts++
        wasOn = on
        // The room loses a tenth of its lead over the outdoors in an hour, and the heater adds 4 °C.
        const outdoors = 3 - 5 * Math.cos((minute / (12 * 60)) * Math.PI)
        room += ((on ? 4 : 0) - (room - outdoors) / 10) / 60
        await panel.set("room", room)
        await panel.advance(MINUTE - 1000)
        if (minute > WARM_UP_MINUTES) warmedUp.push(room)
    }
    const [coldest, warmest] = [Math.min(...warmedUp), Math.max(...warmedUp)]
    const summary = `${coldest.toFixed(2)} to ${warmest.toFixed(2)} °C, with ${starts} starts of the heater`
    check(coldest > 19.6 && warmest < 20.4 && starts > 24 && starts < 2 * 24, summary)
    check(Math.abs(Number(panel.text("room")) - room) < 0.06, "the glass does not show the room")
    check(!panel.restarts && panel.flashWrites === writes, "it restarted, or wrote to its flash")
    console.log(summary)
}
