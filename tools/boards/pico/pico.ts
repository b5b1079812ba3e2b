import { AUTOSTART_MS, Board, BoardOptions, Memory } from "../board"
import { GROUND, Pad } from "../circuit"
import { Program } from "../devs/compile"
import { heapInUse, heapUsage, markCrashed } from "../devs/heap"
import { programLine } from "../devs/log"
import { bytecodeUsage, Settings, settingsOf } from "../devs/store"
import { Hardware } from "../hardware"
import { HELD_OUTPUT, Part } from "../part"
import { storeIn } from "./images"
import { Machine } from "./machine"
import { WiredPart, wirePart } from "./parts"
import { RuntimeLog } from "./runtime-log"
import { Sht30 } from "./sht30"
import { CHIP_LINES, ChipWiring, Socket } from "./socket"
import { FrameTiming } from "./timing"
import { Wiring } from "./trial"
import { setUptime } from "./uptime"
import { Waveform } from "./vcd"
import { Wires } from "./wires"

export type { Wiring }

export interface PicoOptions extends BoardOptions {
    bootRom: Uint32Array
    flash: Uint8Array
    program: Program
    wiring: Wiring
}

const SRAM_BASE = 0x20000000
const STEP_MS = 1
const CRASH_LINE =
    /^(Unhandled exception|Exception: (InfiniteLoop|OutOfMemory|StackOverflow|Panic))/
const RESTART_LINE = "* RESTART requested"
/** The runtime's stack trace follows the line that announces a crash. */
const TRACE_MS = 20
/** Longer than any frame. */
const FRAME_MS = 250
const NO_I2C = "The program stopped at I2C, where the emulated Pico has no part but an SHT30."

/** The real runtime on an emulated Pico, with virtual chips, keys and parts on its pins. */
export class EmulatedPico extends Board {
    override readonly startDelay = AUTOSTART_MS
    /** Replaced at each reset. */
    machine: Machine
    readonly wires: Wires
    readonly sockets: Socket[]
    readonly sensor: Sht30 | undefined
    /** The WR clock of every frame so far. */
    readonly timings: FrameTiming[] = []
    private readonly wired = new Map<Part, WiredPart & { gpio: number }>()
    private log: RuntimeLog
    private waveform: Waveform | undefined
    private crashedAt = Infinity
    /** When the present machine started, in microseconds of the run. */
    private bootedAt = 0

    constructor(override readonly options: PicoOptions) {
        super(new Hardware(options.program.board, options.program.config), options)
        const { bootRom, flash, uptime, wiring } = options
        this.machine = new Machine(bootRom, flash)
        if (uptime) setUptime(this.machine, bootRom, uptime)
        this.wires = new Wires(this.circuit, gpio => this.plainPins.use(gpio, "analog"))
        if (wiring.sensor?.length === 2) {
            const [temperature, humidity] = wiring.sensor.map(part => ({ ...part }))
            this.parts.push(temperature, humidity)
            this.sensor = new Sht30(temperature, humidity)
        }
        this.attachMachine()
        this.sockets = wiring.chips.map((chip, index) => this.plugChip(chip, index))
        this.chips = this.sockets.map(socket => socket.view)
        this.keypads = wiring.keypads ?? []
        for (const { name, contact } of wiring.keys) {
            for (const gpio of contact)
                if (gpio !== GROUND)
                    this.hardware.claim(gpio, { user: `the key ${name}`, group: "keys" })
            this.addKey(name, contact)
        }
        for (const { part, fullName } of wiring.parts ?? []) this.plugPart({ ...part }, fullName)
        for (const { gpio, use } of wiring.pins ?? []) this.plainPins.use(gpio, use)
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
        const isI2c = !this.sensor && /I2C/.test(this.crashes.at(-1)?.message ?? "")
        return isI2c ? [...notes, NO_I2C] : notes
    }

    get settings(): Settings {
        return settingsOf(storeIn(this.machine.flash))
    }

    override get isTurning(): boolean {
        return [...this.wired.values()].some(wired => wired.isTurning?.())
    }

    memory(): Memory {
        const heap = this.crash ? undefined : heapUsage(this.machine.sram, SRAM_BASE)
        return { heap, bytecode: bytecodeUsage(storeIn(this.machine.flash)) }
    }

    /** Garbage included. */
    heapInUse(): number {
        return heapInUse(this.machine.sram, SRAM_BASE)
    }

    cutPower(): void {
        this.resetChips()
        this.resetProcessor()
        this.runFor(AUTOSTART_MS)
    }

    resetChips(): void {
        this.finishFrame()
        for (const { chip } of this.sockets) chip.reset()
    }

    corruptRam(): void {
        for (const { chip } of this.sockets) chip.corrupt(3)
    }

    hang(): void {
        this.finishFrame()
        this.machine.isHung = true
    }

    /** Starts recording the chips' wires, and the outputs' pins. */
    record(): Waveform {
        const waveform = (this.waveform = new Waveform())
        const record = (gpio: number, high: boolean): void =>
            waveform.record(this.micros(), gpio, high)
        for (const chip of this.options.wiring.chips)
            for (const line of CHIP_LINES) {
                const gpio = chip[line]
                if (gpio === undefined || !waveform.add(gpio, line.toUpperCase(), true)) continue
                if (line !== "data" && line !== "irq")
                    this.wires.watchEdges(gpio, high => record(gpio, high))
            }
        const outputs = [
            ...[...this.wired].map(([part, { gpio }]) => ({ part, gpio })),
            ...this.plainPins.used,
        ]
        for (const { part, gpio } of outputs)
            if (part.direction === "output" && waveform.add(gpio, part.name, false))
                this.circuit.watch(
                    changed => changed === gpio && record(gpio, this.circuit.levelAt(gpio) === 1)
                )
        return waveform
    }

    protected step(limit: number): void {
        const { machine } = this
        if (!this.now()) for (const text of this.options.wiring.warnings ?? []) this.warn(text)
        const writes = machine.flashWrites
        const until = Math.min(this.now() + STEP_MS, limit)
        machine.runUntil(Math.ceil(until * 1e6 - this.bootedAt * 1e3) + 1)
        this.flashWrites += machine.flashWrites - writes
        for (const socket of this.sockets) socket.keepTime()
        this.readLog()
        if (this.now() > Math.min(this.crashedAt + TRACE_MS, Math.max(this.crashedAt, limit))) {
            this.crashedAt = Infinity
            this.programCrashed()
        }
        if (machine.halted) this.stop("the runtime halted")
        if (machine.wantsReset) {
            this.reboots++
            this.resetProcessor()
        }
        this.followIrq(this.chips.some(chip => chip.state.irqLow))
        this.readOutputs()
    }

    protected padOf(gpio: number): Pad {
        return this.wires.padOf(gpio)
    }

    protected applyPart(part: Part): void {
        this.wired.get(part)?.apply?.()
    }

    protected resetProcessor(): void {
        this.bootedAt = this.micros()
        this.machine = new Machine(this.options.bootRom, this.machine.flash)
        this.attachMachine()
        for (const wired of this.wired.values()) wired.reset?.()
    }

    protected killProgram(): boolean {
        this.finishFrame()
        return !this.machine.isHung && markCrashed(this.machine.sram, SRAM_BASE)
    }

    /** A fault that is asked for must not be blamed for a frame that it cuts. */
    private finishFrame(): void {
        const isIdle = (): boolean => this.sockets.every(({ chip }) => !chip.selected)
        const { machine } = this
        const end = machine.clock.nanos + FRAME_MS * 1e6
        while (!isIdle() && machine.clock.nanos < end && !machine.halted && !machine.wantsReset)
            machine.runUntil(machine.clock.nanos + 1000)
    }

    private attachMachine(): void {
        this.log = new RuntimeLog(this.machine.sram)
        this.wires.attach(this.machine)
        this.sensor?.attach(this.machine)
    }

    private plugChip(wiring: ChipWiring, index: number): Socket {
        for (const line of CHIP_LINES)
            if (wiring[line] !== undefined)
                this.hardware.claim(wiring[line], { user: `the LCD's ${line}`, group: "lcd" })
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
    }

    private plugPart(part: Part, fullName: string): void {
        const service = this.hardware.serviceOf(
            part.kind === HELD_OUTPUT.kind ? "buzzer" : part.kind,
            fullName
        )
        const wired = service && wirePart(part, service, this.circuit, this.wires)
        if (!wired) return
        this.wired.set(part, { ...wired, gpio: service.pins.pin })
        wired.apply?.()
        part.value = wired.read?.() ?? part.value
        this.parts.push(part)
    }

    private readLog(): void {
        for (const raw of this.log.newLines()) {
            if (raw.endsWith(RESTART_LINE)) this.restarts++
            const line = programLine(raw, this.options.program.debug)
            if (!line) continue
            this.emit("log", line)
            if (line.isError && CRASH_LINE.test(line.text))
                this.crashedAt = Math.min(this.crashedAt, this.now())
        }
    }

    private readOutputs(): void {
        for (const [part, wired] of this.wired) if (wired.read) part.value = wired.read()
        // The trial run presses no key, so it may not have met every pin.
        for (const gpio of this.hardware.names.keys()) {
            if (this.hardware.userOf(gpio) || !this.wires.isPlain(gpio)) continue
            const { level, pull } = this.padOf(gpio)
            if (level >= 0 && level !== this.hardware.startLevels.get(gpio))
                this.plainPins.use(gpio, "output")
            else if (level < 0 && pull >= 0) this.plainPins.use(gpio, "input")
        }
    }

    private checkSharedLines({ wr }: ChipWiring): void {
        const selected = this.options.wiring.chips.filter(
            chip => chip.wr === wr && this.wires.drivenLevel(chip.cs) === 0
        )
        if (selected.length > 1)
            this.violations.push(`two chips are selected at once, at ${this.now().toFixed(3)} ms`)
    }
}
