import { Board } from "../board"
import { DebugInfo, heapInUse } from "../devs/internals"
import { programLine } from "../devs/log"
import { Machine } from "./machine"
import { RuntimeLog } from "./runtime-log"
import { ChipWiring, Socket } from "./socket"
import { FrameTiming } from "./timing"
import { Waveform } from "./vcd"
import { Wires } from "./wires"

export interface Wiring {
    chips: ChipWiring[]
    keys: { name: string; gpio: number }[]
}

export interface PicoOptions {
    bootRom: Uint32Array
    flash: Uint8Array
    wiring: Wiring
    debug?: DebugInfo
}

const SRAM_BASE = 0x20000000
const STEP_MS = 1
const CRASH_LINE =
    /^(Unhandled exception|Exception: (InfiniteLoop|OutOfMemory|StackOverflow|Panic))/
/** The runtime's stack trace follows the line that announces a crash. */
const TRACE_MS = 20

/** The real runtime on an emulated Pico, with virtual chips and keys on its pins. */
export class EmulatedPico extends Board {
    readonly machine: Machine
    readonly wires: Wires
    readonly sockets: Socket[]
    /** The WR clock of every frame so far. */
    readonly timings: FrameTiming[] = []
    private readonly log: RuntimeLog
    private waveform: Waveform | undefined
    private crashedAt = Infinity

    constructor(private readonly options: PicoOptions) {
        super()
        this.machine = new Machine(options.bootRom, options.flash)
        this.wires = new Wires(this.machine)
        this.log = new RuntimeLog(this.machine.sram)
        this.keys = options.wiring.keys.map(key => key.name)
        this.sockets = options.wiring.chips.map((wiring, index) => {
            this.wires.watchEdges(wiring.cs, () => this.checkSharedLines(wiring))
            return new Socket(wiring, this.wires, {
                now: () => this.machine.clock.micros,
                violation: text => this.violations.push(text),
                level: (gpio, high) => this.waveform?.record(this.machine.clock.micros, gpio, high),
                frame: (frame, timing) => {
                    this.timings.push(timing)
                    this.emit("frame", { chip: this.chips[index], frame })
                },
            })
        })
        this.chips = this.sockets.map(socket => socket.view)
    }

    now(): number {
        return this.machine.clock.micros / 1000
    }

    /** Garbage included. */
    heapInUse(): number {
        return heapInUse(this.machine.sram, SRAM_BASE)
    }

    /** Starts recording the chips' wires. */
    record(): Waveform {
        const names = new Map<number, string>()
        const waveform = (this.waveform = new Waveform(names))
        for (const chip of this.options.wiring.chips)
            for (const line of ["cs", "wr", "rd", "data", "irq"] as const) {
                const gpio = chip[line]
                if (gpio === undefined || names.has(gpio)) continue
                names.set(gpio, `${line.toUpperCase()}_GP${gpio}`)
                if (line === "data" || line === "irq") continue
                this.wires.watchEdges(gpio, high =>
                    waveform.record(this.machine.clock.micros, gpio, high)
                )
            }
        return waveform
    }

    protected step(limit: number): void {
        this.machine.runUntil(Math.ceil(Math.min(this.now() + STEP_MS, limit) * 1e6) + 1)
        for (const socket of this.sockets) socket.keepTime()
        for (const raw of this.log.newLines()) {
            const line = programLine(raw, this.options.debug)
            if (!line) continue
            this.emit("log", line)
            if (line.isError && CRASH_LINE.test(line.text))
                this.crashedAt = Math.min(this.crashedAt, this.now())
        }
        if (this.now() > Math.min(this.crashedAt + TRACE_MS, Math.max(this.crashedAt, limit)))
            this.crash = "the program crashed"
        if (this.machine.halted) this.crash = "the runtime halted"
    }

    protected setKey(index: number, down: boolean): void {
        this.wires.setInput(this.options.wiring.keys[index].gpio, !down)
    }

    private checkSharedLines({ wr }: ChipWiring): void {
        const selected = this.options.wiring.chips.filter(
            chip => chip.wr === wr && this.wires.drivenLevel(chip.cs) === 0
        )
        if (selected.length > 1)
            this.violations.push(`two chips are selected at once, at ${this.now().toFixed(3)} ms`)
    }
}
