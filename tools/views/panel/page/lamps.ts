import { ChipState } from "../../../../src/sim/chip"
import { html } from "./dom"

/** Long enough to see a click. */
const HOLD_MS = 150

function setLamp(element: HTMLElement, on: boolean, text: string): void {
    element.classList.toggle("on", on)
    element.textContent = text
}

/** A line on one chip: whether its LCD is on, its buzzer and its IRQ pin. */
export class ChipLamps {
    readonly element: HTMLElement
    private readonly lcd = html("span", { class: "lamp" })
    private readonly buzzer = html("span", { class: "lamp buzzer" }, "buzzer silent")
    private readonly irq = html("span", { class: "lamp" })
    private timer: number | undefined

    constructor(name: string) {
        this.element = html("div", { class: "lamps" }, name, this.lcd, this.buzzer, this.irq)
    }

    /** `beep` is a tone that has come and gone since the last update. */
    update({ commons, irqLow, tone }: ChipState, beep: number): void {
        setLamp(this.lcd, commons > 0, commons ? "LCD on" : "LCD off")
        setLamp(this.irq, irqLow, irqLow ? "IRQ low" : "IRQ high")
        const hertz = tone || beep
        if (hertz) {
            setLamp(this.buzzer, true, `buzzer ${hertz / 1000} kHz`)
            clearTimeout(this.timer)
            this.timer = undefined
        }
        if (!tone)
            this.timer ??= window.setTimeout(
                () => setLamp(this.buzzer, false, "buzzer silent"),
                HOLD_MS
            )
    }
}
