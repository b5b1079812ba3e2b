import { Board, Memory } from "../board"
import { DebugInfo, heapInUse } from "../devs/internals"
import { heapUsage } from "../devs/heap"
import { programLine } from "../devs/log"
import { bytecodeUsage } from "../devs/store"
import { storeIn } from "./images"
import { Machine } from "./machine"
import { RuntimeLog } from "./runtime-log"
import { ChipWiring, Socket } from "./socket"
import { FrameTiming } from "./timing"
import { setUptime } from "./uptime"
import { Waveform } from "./vcd"
import { Wires } from "./wires"

export interface Wiring {
    chips: ChipWiring[]
    keys: { name: string; gpio: number }[]
    /** What the user should know of parts that are missing, and of what goes unchecked. */
    notes?: string[]
}

export interface PicoOptions {
    bootRom: Uint32Array
    flash: Uint8Array
    wiring: Wiring
    debug?: DebugInfo
    /** Milliseconds that the board has been on when the run starts. */
    uptime?: number
}

const SRAM_BASE = 0x20000000
const STEP_MS = 1
const CRASH_LINE =
    /^(Unhandled exception|Exception: (InfiniteLoop|OutOfMemory|StackOverflow|Panic))/
/** The runtime's stack trace follows the line that announces a crash. */
const TRACE_MS = 20
const NO_I2C = "The program stopped at I2C, and the emulated Pico has no part on that bus."

/** The real runtime on an emulated Pico, with virtual chips and keys on its pins. */
export class EmulatedPico extends Board {
    /** Replaced at each reboot. */
    machine: Machine
    readonly wires: Wires
    readonly sockets: Socket[]
    /** The WR clock of every frame so far. */
    readonly timings: FrameTiming[] = []
    private log: RuntimeLog
    private waveform: Waveform | undefined
    private crashedAt = Infinity
    /** When the present machine started, in microseconds of the run. */
    private bootedAt = 0

    constructor(private readonly options: PicoOptions) {
        super()
        this.machine = new Machine(options.bootRom, options.flash)
        if (options.uptime) setUptime(this.machine, options.bootRom, options.uptime)
        this.wires = new Wires(this.machine)
        this.log = new RuntimeLog(this.machine.sram)
        this.keys = options.wiring.keys.map(key => key.name)
        this.sockets = options.wiring.chips.map((wiring, index) => {
            this.wires.watchEdges(wiring.cs, () => this.checkSharedLines(wiring))
            return new Socket(wiring, this.wires, {
                now: () => this.micros(),
                violation: text => this.violations.push(text),
                level: (gpio, high) => this.waveform?.record(this.micros(), gpio, high),
                frame: (frame, timing) => {
                    this.timings.push(timing)
                    this.emit("frame", { chip: this.chips[index], frame })
                },
            })
        })
        this.chips = this.sockets.map(socket => socket.view)
    }

    now(): number {
        return this.micros() / 1000
    }

    /** Microseconds since the run started. */
    micros(): number {
        return this.bootedAt + this.machine.clock.micros
    }

    get notes(): string[] {
        const notes = this.options.wiring.notes ?? []
        return /I2C/.test(this.crashReport?.message ?? "") ? [...notes, NO_I2C] : notes
    }

    memory(): Memory {
        const heap = this.crash ? undefined : heapUsage(this.machine.sram, SRAM_BASE)
        return { heap, bytecode: bytecodeUsage(storeIn(this.machine.flash)) }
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
                this.wires.watchEdges(gpio, high => waveform.record(this.micros(), gpio, high))
            }
        return waveform
    }

    protected step(limit: number): void {
        const until = Math.min(this.now() + STEP_MS, limit)
        this.machine.runUntil(Math.ceil(until * 1e6 - this.bootedAt * 1e3) + 1)
        for (const socket of this.sockets) socket.keepTime()
        for (const raw of this.log.newLines()) {
            const line = programLine(raw, this.options.debug)
            if (!line) continue
            this.emit("log", line)
            if (line.isError && CRASH_LINE.test(line.text))
                this.crashedAt = Math.min(this.crashedAt, this.now())
        }
        if (this.now() > Math.min(this.crashedAt + TRACE_MS, Math.max(this.crashedAt, limit))) {
            this.crash = "the program crashed"
            // The runtime starts the program again, so a caller may clear `crash` and run on.
            this.crashedAt = Infinity
        }
        if (this.machine.halted) this.crash = "the runtime halted"
        if (this.machine.wantsReset) this.reboot()
    }

    /** The flash is kept, and the chips carry on as they were. */
    private reboot(): void {
        this.reboots++
        this.bootedAt = this.micros()
        this.machine = new Machine(this.options.bootRom, this.machine.flash)
        this.log = new RuntimeLog(this.machine.sram)
        this.wires.attach(this.machine)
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
