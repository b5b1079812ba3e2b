import { CORRUPT, RESET } from "../../../src/sim/protocol"
import { UserError } from "../../support/user-error"
import { Board, Memory } from "../board"
import { Program } from "../devs/compile"
import { heapInUse, heapUsage, Usage } from "../devs/heap"
import { programLine } from "../devs/log"
import { bytecodeUsage, lastEmptied, refusalOf, Settings, settingsOf, storeOf } from "../devs/store"
import { announcesRole, createVm, setUptime, Vm } from "../devs/vm"
import { Part, Role } from "../part"
import { ChipView } from "../screen"
import { ChipGpios, Link } from "./link"
import { Profile, STARVATION, STARVED_MS } from "./starvation"
import { StockParts } from "./stock-parts"

export type { ChipGpios }

export interface SimulatorOptions {
    /** Milliseconds that the board has been on when the run starts. */
    uptime?: number
    /** The processor, as the compiler was given it. An ESP32 has a tick, and dies of an empty setting. */
    archId?: string
    /** The runtime runs only at multiples of this many milliseconds. The default is the processor's. */
    tick?: number
    /** Stored before the program starts, over those that the flash holds. It needs a program. */
    settings?: Settings
}

/** Script takes no time on a virtual clock, so frames are charged what they take on an RP2040. */
const MS_PER_CLOCK = 0.05
const SHORTEST_STEP_MS = 0.1
/** The VM takes a clock at zero for one that has not started. */
const EPOCH_MS = 1000
/** The VM reads the clock for each fiber that it runs. Past this many in a step, each takes time. */
const BUSY_READINGS = 200
const MS_PER_BUSY_READING = 0.05
const ESP32_TICK_MS = 10
/** A nominal time from a reset to the runtime's start. */
const REBOOT_MS = 100
/** Just short of the 1.1 s that the runtime waits before it starts the program in its flash. */
const AUTOSTART_MS = 1080
const CHIPS_KEPT = 16
/** The inbox has one word for them. */
const MOST_KEYS = 32

/** A program in the real DeviceScript VM, on a virtual clock. */
export class Simulator extends Board {
    flashWrites = 0
    /** How often the program has called `ds.restart()`. */
    restarts = 0
    /** The most milliseconds for which fibers have kept the runtime's main loop from its turn. */
    longestWait = 0
    readonly chipGpios = new Map<ChipView, ChipGpios>()
    keyGpios: (number | undefined)[] = []
    protected readonly simulated = true
    private vm: Vm
    private time = 0
    /** When the runtime next has work. */
    private due = 0
    /** The VM's present step, and how often it has read the clock in it. Undefined outside one. */
    private running: { since: number; readings: number; profile?: Profile } | undefined
    /** The settings that the program has been warned of emptying. */
    private readonly emptied = new Set<string>()
    private heapAtCrash: Usage | undefined

    private readonly link = new Link(() => this.vm.HEAPU8, {
        greeted: () => this.forgetWiring(),
        chipAdded: (chip, gpios) => {
            const isReplaced = (old: ChipView): boolean =>
                gpios.cs !== undefined && this.chipGpios.get(old)?.cs === gpios.cs
            this.chips = [...this.chips.filter(old => !isReplaced(old)), chip].slice(-CHIPS_KEPT)
            this.chipGpios.set(chip, gpios)
        },
        keyAdded: (name, gpio) => {
            if (this.keys.length === MOST_KEYS)
                throw new UserError(
                    `the simulator can press ${MOST_KEYS} keys, and ${name} is one more`
                )
            this.keyGpios.push(gpio)
            this.setKey(this.keys.push(name) - 1, this.isHeld(name))
        },
        frame: (chip, frame) => {
            this.time += frame.clocks * MS_PER_CLOCK
            this.emit("frame", { chip, frame })
        },
        violation: text => this.violations.includes(text) || this.violations.push(text),
    })

    private readonly stock = new StockParts({
        now: () => this.time,
        added: part => {
            this.parts.push(part)
            this.emit("part", part)
        },
        unserved: ({ name, kind }) => {
            const text = `The simulator cannot serve the role ${name} (${kind}), so code that uses it waits for ever.`
            this.emit("log", { text, isError: true })
        },
    })

    private constructor(
        private readonly program: Program | undefined,
        /** The VM's flash: the program and its settings. */
        public flash: Uint8Array,
        private readonly isEsp32: boolean,
        private readonly tick = isEsp32 ? ESP32_TICK_MS : 0
    ) {
        super()
    }

    /** Without a program, runs the one that `flash` holds. */
    static async start(
        program: Program | undefined,
        flash: Uint8Array = new Uint8Array(),
        { uptime = 0, archId = "", tick, settings }: SimulatorOptions = {}
    ): Promise<Simulator> {
        if (program && settings) flash = storeOf({ ...settingsOf(flash), ...settings })
        const simulator = new Simulator(program, flash, archId.startsWith("esp32"), tick)
        simulator.boot(uptime)
        const error = program && simulator.vm.devsDeploy(program.binary)
        if (error) throw new UserError(refusalOf(program.binary, error))
        return await Promise.resolve(simulator)
    }

    now(): number {
        return this.time
    }

    /** Every service that the program has asked for, served or not. */
    get roles(): Role[] {
        return this.stock.roles
    }

    /** What the program has stored. */
    get settings(): Settings {
        return settingsOf(this.flash)
    }

    memory(): Memory {
        const heap = this.crash ? this.heapAtCrash : heapUsage(this.vm.HEAPU8, 0)
        return { heap, bytecode: bytecodeUsage(this.flash) }
    }

    /** Holds every fiber while the clock runs on, as a breakpoint does. */
    hold(duration: number): void {
        this.time += duration
    }

    /** Switches the board and its chips off and on, and runs until the program is about to start. */
    cutPower(): void {
        this.forgetWiring()
        this.boot(0)
        this.runFor(AUTOSTART_MS)
    }

    /** Puts every chip back to its power-on state, as a brown-out would. */
    resetChips(): void {
        this.link.strike(RESET)
    }

    corruptRam(): void {
        this.link.strike(CORRUPT)
    }

    /** The least that the heap holds over a second, with garbage collected at every allocation. */
    liveHeap(): number {
        let least = Infinity
        this.vm.devsGcStress(true)
        for (let sample = 0; sample < 10; sample++) {
            this.runFor(100)
            least = Math.min(least, heapInUse(this.vm.HEAPU8, 0))
        }
        this.vm.devsGcStress(false)
        return least
    }

    protected step(limit: number): void {
        const { tick } = this
        if (!tick || this.time >= this.due) {
            const sleep = Math.max(this.process(), SHORTEST_STEP_MS)
            this.due = tick ? Math.ceil((this.time + sleep) / tick) * tick : this.time + sleep
        }
        this.time = Math.min(this.due, Math.max(limit, this.time + SHORTEST_STEP_MS))
    }

    protected setKey(index: number, down: boolean): void {
        this.link.setKey(index, down)
    }

    protected applyPart(part: Part): void {
        this.stock.apply(part)
    }

    private boot(uptime: number): void {
        this.link.close()
        this.stock.reset()
        this.vm = createVm({
            now: () => this.readClock(),
            log: raw => this.log(raw),
            panic: code => this.panic(code),
            message: (topic, data) => this.link.receive(topic, data),
            frame: frame => this.stock.receive(frame),
            loadFlash: () => this.flash,
            saveFlash: contents => this.saveFlash(contents),
        })
        this.vm.devsInit()
        setUptime(this.vm, uptime)
    }

    private log(raw: string): void {
        if (announcesRole(raw)) this.stock.rolesChanged()
        const line = programLine(raw, this.program?.debug)
        if (line) this.emit("log", line)
    }

    private saveFlash(contents: Uint8Array): void {
        const key = lastEmptied(contents)
        if (key !== undefined) {
            const text = `setting ${key}: deleteSetting, or storing an empty value, is fatal on an ESP32, whose runtime aborts and keeps the old value; write 0 instead`
            if (this.isEsp32) throw new UserError(text)
            if (!this.emptied.has(key)) this.emit("log", { text, isError: true })
            this.emptied.add(key)
        }
        this.flash = contents
        this.flashWrites++
    }

    /** Runs whatever is due, and returns the milliseconds until more is. */
    private process(): number {
        let sleep = 0
        let rebooted = false
        this.stock.deliver(this.vm)
        this.running = { since: this.time, readings: 0 }
        try {
            sleep = this.vm._jd_em_process() / 1000
        } catch (error) {
            if (error instanceof UserError) this.crash = error.message
            else if ((error as Error).name === "ExitStatus") rebooted = true
            else throw error
        } finally {
            this.running = undefined
        }
        this.stock.answer(this.vm)
        if (rebooted) this.reboot()
        return this.stock.hasMail ? 0 : sleep
    }

    /** The chips show and sound what they did, until the program starts them again. */
    private reboot(): void {
        this.reboots++
        this.time += REBOOT_MS
        this.boot(0)
    }

    private panic(code: number): void {
        this.link.close()
        if (code) {
            this.heapAtCrash = heapUsage(this.vm.HEAPU8, 0)
            this.crash = "the program crashed"
        } else {
            this.restarts++
            this.stock.restart()
        }
    }

    private forgetWiring(): void {
        this.chips = []
        this.keys = []
        this.keyGpios = []
        this.chipGpios.clear()
    }

    private readClock(): number {
        const { running } = this
        if (!running) return EPOCH_MS + this.time
        // Nothing else would end a spin on sleep(0), or the last millisecond of 32 bits, in which every sleep is one.
        if (++running.readings > BUSY_READINGS) this.time += MS_PER_BUSY_READING
        const wait = this.time - running.since
        this.longestWait = Math.max(this.longestWait, wait)
        if (wait > STARVED_MS / 2) {
            running.profile ??= new Profile(this.vm.HEAPU8, this.program?.debug)
            running.profile.sample(this.time)
            if (wait > STARVED_MS) {
                for (const line of running.profile.busiestStack()) this.log(line)
                throw new UserError(STARVATION)
            }
        }
        return EPOCH_MS + this.time
    }
}
