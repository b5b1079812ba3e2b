import { Frame, RELEASED, VirtualChip } from "../../../src/sim/chip"
import { ChipView } from "../screen"
import { describeFrame } from "../frame-names"
import { GlassModel } from "../../glass/model"
import { FrameTiming, TimingChecker } from "./timing"
import { Wires } from "./wires"

export const CHIP_LINES = ["cs", "wr", "rd", "data", "irq"] as const

export interface ChipWiring {
    name: string
    glass?: GlassModel
    continues?: boolean
    cs: number
    wr: number
    data: number
    rd?: number
    irq?: number
}

export interface SocketEvents {
    /** Microseconds since power-on. */
    now(): number
    frame(frame: Frame, timing: FrameTiming): void
    violation(text: string): void
    /** A wire's level, whoever drives it. */
    level(gpio: number, high: boolean): void
}

/** The virtual chip on the emulated board's wires, with every edge checked. */
export class Socket {
    readonly chip: VirtualChip
    readonly view: ChipView
    private readonly data = { level: RELEASED, value: 1 }
    frames = 0
    /** Held until the frame ends, when it can be named. */
    private readonly faults: { what: string; at: number }[] = []
    private readonly timing = new TimingChecker(what => this.fault(what))

    constructor(
        readonly wiring: ChipWiring,
        private readonly wires: Wires,
        private readonly events: SocketEvents
    ) {
        this.chip = new VirtualChip(wiring.name, this.data)
        this.view = {
            name: wiring.name,
            glass: wiring.glass,
            continues: wiring.continues,
            ram: Uint8Array.from(this.chip.ram),
            state: this.chip.state(),
        }
        wires.watchEdges(wiring.cs, high => (high ? this.deselect() : this.select()))
        wires.watchEdges(wiring.wr, high => {
            this.timing.wr(events.now(), high)
            if (this.chip.selected)
                this.act(() => (high ? this.chip.writeRise() : this.chip.writeFall()))
        })
        if (wiring.rd !== undefined)
            wires.watchEdges(wiring.rd, high => {
                this.timing.rd(events.now(), high)
                if (this.chip.selected)
                    this.act(() => (high ? this.chip.readRise() : this.chip.readFall()))
            })
        wires.watch(wiring.data, level => {
            this.timing.data(events.now())
            this.data.level = level
            this.showData()
        })
    }

    /** Lets the chip's timer catch up. */
    keepTime(): void {
        this.chip.advance(this.events.now() / 1000)
        this.view.state = this.chip.state()
        if (!this.chip.selected) this.view.ram.set(this.chip.ram)
        if (this.wiring.irq === undefined) return
        this.wires.setInput(this.wiring.irq, !this.view.state.irqLow)
        this.events.level(this.wiring.irq, !this.view.state.irqLow)
    }

    private select(): void {
        this.keepTime()
        this.timing.csFall(this.events.now())
        this.chip.select()
    }

    private deselect(): void {
        const { wr, name } = this.wiring
        const timing = this.timing.csRise(
            this.events.now(),
            this.wires.isShifting(wr) || this.wires.drivenLevel(wr) === 0
        )
        this.act(() => this.chip.deselect())
        this.keepTime()
        this.frames++
        const frame = describeFrame(name, this.chip.frame, this.chip.ram)
        for (const { what, at } of this.faults.splice(0))
            this.events.violation(
                `${name}: ${what}, at ${(at / 1000).toFixed(3)} ms in frame ${this.frames} (${frame})`
            )
        this.events.frame(this.chip.frame, timing)
    }

    private act(onChip: () => void): void {
        const before = this.data.value
        onChip()
        if (this.chip.violation) this.fault(this.chip.violation)
        this.chip.violation = ""
        if (this.data.value === before) return
        this.wires.setInput(this.wiring.data, this.data.value === 1)
        this.showData()
    }

    private showData(): void {
        const { level, value } = this.data
        this.events.level(this.wiring.data, (level === RELEASED ? value : level) === 1)
    }

    /** One of each kind is enough for a frame. */
    private fault(what: string): void {
        const kind = (text: string): string => text.replace(/[\d.]+/g, "")
        if (!this.faults.some(fault => kind(fault.what) === kind(what)))
            this.faults.push({ what, at: this.events.now() })
    }
}
