import { modelOf } from "../../../../src/sim/models"
import { isSet, pictureOf } from "../../../boards/screen"
import { isLit, Part } from "../../../glass/parts"
import { Layout, Update } from "../messages"
import { byId, html } from "./dom"
import { drawGlass } from "./glass"
import { Bit, drawGrid } from "./grid"

/** Long enough to see a click. */
const LAMP_HOLD_MS = 150

function lamp(name: string): HTMLElement {
    return html("span", { class: `lamp ${name}` })
}

function setLamp(element: HTMLElement, on: boolean, text: string): void {
    element.classList.toggle("on", on)
    element.textContent = text
}

/** One chip on the page: its glass, its lamps and its RAM grid. */
export class ChipPanel {
    private readonly name: string
    private readonly parts: Map<Part, SVGElement>
    private readonly bits: Bit[]
    private readonly lamps = { lcd: lamp("lcd"), buzzer: lamp("buzzer"), irq: lamp("irq") }
    private lampTimer: number | undefined

    constructor({ name, glass }: Layout["chips"][number]) {
        const drawn = glass && drawGlass(glass)
        const grid = drawGrid(modelOf(name))
        this.name = name
        this.parts = drawn?.parts ?? new Map<Part, SVGElement>()
        this.bits = grid.bits
        setLamp(this.lamps.buzzer, false, "buzzer silent")
        const caption = html("figcaption", {}, name, ...Object.values(this.lamps))
        byId("glasses").append(
            html("figure", {}, drawn?.element ?? "No glass: see the RAM below.", caption)
        )
        byId("grids").append(grid.element)
        for (const bit of this.bits) this.link(bit)
    }

    /** `beep` is a tone that has come and gone since the last update. */
    update({ ram, state }: Update["chips"][number], beep: number): void {
        const chip = { name: this.name, ram: Uint8Array.from(ram), state }
        const picture = pictureOf({ chips: [chip] })
        for (const [part, element] of this.parts)
            element.classList.toggle("lit", isLit(picture, part))
        for (const { seg, com, element } of this.bits)
            element.classList.toggle("set", isSet(chip, seg, com))
        setLamp(this.lamps.lcd, state.commons > 0, state.commons ? "LCD on" : "LCD off")
        setLamp(this.lamps.irq, state.irqLow, state.irqLow ? "IRQ low" : "IRQ high")
        const hertz = state.tone || beep
        if (hertz) {
            setLamp(this.lamps.buzzer, true, `buzzer ${hertz / 1000} kHz`)
            clearTimeout(this.lampTimer)
            this.lampTimer = undefined
        }
        if (!state.tone)
            this.lampTimer ??= window.setTimeout(
                () => setLamp(this.lamps.buzzer, false, "buzzer silent"),
                LAMP_HOLD_MS
            )
    }

    /** Pointing at a bit marks its segment, and the other way round. */
    private link({ seg, com, element }: Bit): void {
        const wired = [...this.parts].filter(([part]) =>
            part.wires.some(wire => wire[0] === seg && wire[1] === com)
        )
        const elements = [element, ...wired.map(([, shape]) => shape)]
        const names = wired.map(([{ digit, name }]) =>
            digit === undefined ? `icon ${name}` : `digit ${digit}, ${name}`
        )
        const place = `SEG${seg} COM${com}, address ${(seg * modelOf(this.name).coms + com) >> 2} D${com & 3}`
        const mark = (on: boolean): void => {
            for (const each of elements) each.classList.toggle("marked", on)
            byId("pointed").textContent = on ? [place, ...names].join(": ") : ""
        }
        element.classList.toggle("spare", this.parts.size > 0 && !wired.length)
        for (const each of elements) {
            each.addEventListener("pointerenter", () => mark(true))
            each.addEventListener("pointerleave", () => mark(false))
        }
    }
}
