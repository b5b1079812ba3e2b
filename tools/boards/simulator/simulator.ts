import { CORRUPT, RESET } from "../../../src/sim/protocol"
import { UserError } from "../../support/user-error"
import { AUTOSTART_MS, Board, BoardOptions, Memory } from "../board"
import { GROUND, Pad } from "../circuit"
import { Program } from "../devs/compile"
import { heapInUse, heapUsage, markCrashed, Usage } from "../devs/heap"
import { programLine } from "../devs/log"
import { bytecodeUsage, lastEmptied, refusalOf, Settings, settingsOf, storeOf } from "../devs/store"
import { createVm, setUptime, Vm } from "../devs/vm"
import { Hardware, WiringError } from "../hardware"
import { Part, Role } from "../part"
import { pwmFault } from "../pwm"
import { ChipView } from "../screen"
import { Drivers } from "./drivers"
import { ChipGpios, Keypad, Link } from "./link"
import { SimulatedPins } from "./pins"
import { Probe, serve } from "./probe"
import { Profile, STARVATION, STARVED_MS } from "./starvation"
import { StockParts } from "./stock-parts"
import { Watchdogs } from "./watchdogs"

export interface SimulatorOptions extends BoardOptions {
    /** The runtime runs only at multiples of this many milliseconds. The default is the processor's. */
    tick?: number
    probe?: Probe
}

/** Script takes no time on a virtual clock, so frames are charged what they take on an RP2040. */
const MS_PER_CLOCK = 0.05
const SHORTEST_STEP_MS = 0.1
const HUNG_STEP_MS = 5
/** The VM takes a clock at zero for one that has not started. */
const EPOCH_MS = 1000
/** The VM reads the clock for each fiber that it runs. Past this many in a step, each takes time. */
const BUSY_READINGS = 200
const MS_PER_BUSY_READING = 0.05
const ESP32_TICK_MS = 10
const ESP32_WATCHDOG_MS = 5000
/** A nominal time from a reset to the runtime's start. */
const REBOOT_MS = 100
/** By then a program has taken its pins, so that the one that is advised is free. */
const PINS_TAKEN_MS = 300
/** What the pins of a board that has them all take of the heap. The program is not charged for it. */
const ANY_BOARDS_HEAP = 6868
const CHIPS_KEPT = 16
/** The inbox has one word for them. */
const MOST_KEYS = 32

/** A program in the real DeviceScript VM, on a virtual clock. */
export class Simulator extends Board {
    /** The most milliseconds for which fibers have kept the runtime's main loop from its turn. */
    longestWait = 0
    /** Whether the run has ended for a fault in which pin carries what. */
    isMiswired = false
    readonly chipGpios = new Map<ChipView, ChipGpios>()
    private vm: Vm
    private time = 0
    /** When the runtime next has work. */
    private due = 0
    /** The VM's present step, and how often it has read the clock in it. Undefined outside one. */
    private running: { since: number; readings: number; profile?: Profile } | undefined
    private hungAt: number | undefined
    private pwmCheckAt = PINS_TAKEN_MS
    private heapAtCrash: Usage | undefined
    /** The keys of `startKeys`, whose pins are in the program, in the order of its inbox. */
    private inboxKeys: string[] = []
    private readonly pins = new SimulatedPins(this, text => this.warn(text))
    private readonly drivers = new Drivers(this.hardware, (...warning) => this.warn(...warning))
    private readonly watchdogs = new Watchdogs()

    private readonly link = new Link(() => this.vm.HEAPU8, {
        greeted: () => this.forgetWiring(),
        chipAdded: (chip, gpios) => this.addChip(chip, gpios),
        keyAdded: (name, gpio) => this.addInboxKey(name, gpio),
        keypadAdded: keypad => this.addKeypad(keypad),
        outputAdded: (role, activeLow) => this.addOutput(role, activeLow),
        frame: (chip, frame) => {
            this.time += frame.clocks * MS_PER_CLOCK
            this.watchdogs.hear(this.time, this.chipGpios.get(chip)?.cs, chip.name, frame.commands)
            this.emit("frame", { chip, frame })
        },
        violation: text => this.violate(text),
    })

    private readonly stock = new StockParts(this.hardware, {
        now: () => this.time,
        added: part => this.addPart(part),
        warn: (...warning) => this.warn(...warning),
        staysListed: ({ name }) => !!this.options.keepGoing && this.drivers.isOnI2c(name),
        askedInVain: ({ name }) => {
            if (!this.drivers.isOnI2c(name)) return
            if (this.options.keepGoing) this.crashProgram("I2CError", `${name} does not answer`)
            else
                this.warn(
                    `${name} is unplugged, and a reading of it waits for ever. On a board its driver throws, where no try can catch it; run with keepGoing or --keep-going to see that`
                )
        },
    })

    private constructor(
        private readonly program: Program,
        /** The VM's flash: the program and its settings. */
        public flash: Uint8Array,
        options: SimulatorOptions,
        hardware = new Hardware(program.board, program.config),
        private readonly tick = options.tick ?? (hardware.isEsp32 ? ESP32_TICK_MS : 0),
        private readonly probe = options.probe
    ) {
        super(hardware, options)
    }

    /** `options.settings` are stored over those that `flash` holds. */
    static async start(
        program: Program,
        flash: Uint8Array = new Uint8Array(),
        options: SimulatorOptions = {}
    ): Promise<Simulator> {
        if (options.settings) flash = storeOf({ ...settingsOf(flash), ...options.settings })
        const simulator = new Simulator(program, flash, options)
        simulator.boot(options.uptime ?? 0)
        const error = simulator.vm.devsDeploy(program.binary)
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

    get settings(): Settings {
        return settingsOf(this.flash)
    }

    memory(): Memory {
        const heap = this.crash ? this.heapAtCrash : heapUsage(this.vm.HEAPU8, 0)
        return {
            heap: heap && {
                used: Math.max(heap.used - this.spareHeap, 0),
                limit: this.hardware.heapBytes,
            },
            bytecode: bytecodeUsage(this.flash),
        }
    }

    /** Whether the runtime can answer. */
    get isAlive(): boolean {
        return !this.crash && this.hungAt === undefined
    }

    /** Has the runtime answer one of its probe's frames. */
    serve(frame: Uint8Array): void {
        serve(this.vm, frame, () => this.isAlive && this.process())
    }

    /** Holds every fiber while the clock runs on, as a breakpoint does. */
    hold(duration: number): void {
        this.time += duration
    }

    cutPower(): void {
        this.forgetWiring()
        this.watchdogs.reset()
        this.boot(0)
        this.runFor(AUTOSTART_MS)
    }

    resetChips(): void {
        this.link.strike(RESET)
        this.watchdogs.reset()
        for (const chip of this.chips) chip.state = { commons: 0, tone: 0, irqLow: false }
    }

    corruptRam(): void {
        this.link.strike(CORRUPT)
    }

    hang(): void {
        this.hungAt ??= this.time
    }

    /** The least that the heap holds over a second, with garbage collected at every allocation. */
    liveHeap(): number {
        let least = Infinity
        this.vm.devsGcStress(true)
        for (let sample = 0; sample < 10; sample++) {
            this.runFor(100)
            least = Math.min(least, heapInUse(this.vm.HEAPU8, 0) - this.spareHeap)
        }
        this.vm.devsGcStress(false)
        return least
    }

    protected step(limit: number): void {
        const { tick, hungAt } = this
        if (hungAt !== undefined) this.due = this.time + HUNG_STEP_MS
        else if (!tick || this.time >= this.due) {
            const sleep = Math.max(this.process(), SHORTEST_STEP_MS)
            this.due = tick ? Math.ceil((this.time + sleep) / tick) * tick : this.time + sleep
        }
        this.time = Math.min(this.due, Math.max(limit, this.time + SHORTEST_STEP_MS))
        if (this.time >= this.pwmCheckAt) this.checkPwm()
        if (this.hardware.isEsp32 && this.time - (hungAt ?? this.time) >= ESP32_WATCHDOG_MS)
            this.resetByWatchdog("The ESP32's own watchdog has reset it")
        this.followIrq(this.watchdogs.isIrqLow(this.time))
    }

    protected padOf(gpio: number): Pad {
        return this.pins.padOf(gpio)
    }

    protected override setDown(name: string, down: boolean): void {
        super.setDown(name, down)
        if (this.inboxKeys.includes(name)) this.link.setKey(this.inboxKeys.indexOf(name), down)
    }

    protected applyPart(part: Part): void {
        this.stock.apply(part)
    }

    /** The chips show and sound what they did, until the program starts them again. */
    protected resetProcessor(): void {
        this.time += REBOOT_MS
        this.boot(0)
    }

    protected killProgram(): boolean {
        if (this.hungAt !== undefined || !markCrashed(this.vm.HEAPU8, 0)) return false
        this.programEnded()
        return true
    }

    private get spareHeap(): number {
        return this.hardware.board.name ? 0 : ANY_BOARDS_HEAP
    }

    /** Without one, a function called `init` is the user's own. */
    private get hasI2cDriver(): boolean {
        return Buffer.from(this.program.binary).includes("initDriver")
    }

    private boot(uptime: number): void {
        this.hungAt = undefined
        this.link.close()
        this.stock.reset()
        const isLost = (name: string): boolean =>
            !!this.options.keepGoing &&
            this.parts.some(part => part.name === name && !part.answering)
        this.vm = createVm({
            now: () => this.readClock(),
            log: raw => this.log(raw),
            panic: code => {
                this.programEnded()
                if (code) this.programCrashed()
                else this.restarts++
            },
            message: (topic, data) => this.link.receive(topic, data),
            frame: frame => {
                this.stock.receive(frame)
                toProbe?.(frame)
            },
            loadFlash: () => this.flash,
            saveFlash: contents => this.saveFlash(contents),
            config: this.hardware.board.bytes,
            heapBytes: this.hardware.heapBytes + Math.ceil(this.spareHeap / 1024) * 1024,
            starting: () => {
                this.hardware.releasePins()
                this.pins.reset()
                this.drivers.restart()
            },
            setMode: (gpio, mode) => this.pins.setMode(gpio, mode),
            read: gpio => this.pins.read(gpio),
            roleAdded: fullName => {
                this.drivers.roleAdded(this.time, fullName)
                this.stock.rolesChanged()
            },
            i2cDriverStarts: () => !this.hasI2cDriver || this.drivers.start(this.time, isLost),
        })
        const toProbe = this.probe?.attach(this.vm)
        this.vm.devsInit()
        setUptime(this.vm, uptime)
    }

    private log(raw: string): void {
        const line = programLine(raw, this.program.debug)
        if (line) this.emit("log", line)
    }

    private saveFlash(contents: Uint8Array): void {
        const key = lastEmptied(contents)
        if (key !== undefined) {
            const text = `setting ${key}: deleteSetting, or storing an empty value, is fatal on an ESP32, whose runtime aborts and keeps the old value; write 0 instead`
            if (this.hardware.isEsp32) throw new UserError(text)
            this.warn(text, true)
        }
        this.flash = contents
        this.flashWrites++
    }

    /** Runs whatever is due, and returns the milliseconds until more is. */
    private process(): number {
        let sleep = 0
        let rebooted = false
        if (!this.probe?.isPaused) this.stock.deliver(this.vm)
        this.running = { since: this.time, readings: 0 }
        try {
            sleep = this.vm._jd_em_process() / 1000
        } catch (error) {
            if (error instanceof UserError) this.refuse(error)
            else if ((error as Error).name === "ExitStatus") rebooted = true
            else throw error
        } finally {
            this.running = undefined
        }
        this.stock.answer(this.vm)
        if (rebooted) {
            this.reboots++
            this.resetProcessor()
        }
        return this.stock.hasMail ? 0 : sleep
    }

    private refuse(error: UserError): void {
        this.heapAtCrash = heapUsage(this.vm.HEAPU8, 0)
        this.isMiswired = error instanceof WiringError
        this.stop(error.message)
    }

    private programEnded(): void {
        this.heapAtCrash = heapUsage(this.vm.HEAPU8, 0)
        this.link.close()
        this.stock.restart()
    }

    private addChip(chip: ChipView, gpios: ChipGpios): void {
        for (const line of ["cs", "wr", "data", "rd", "irq"] as const)
            if (gpios[line] !== undefined || !["rd", "irq"].includes(line))
                this.hardware.claim(gpios[line], { user: `the LCD's ${line}`, group: "lcd" })
        const others = this.chips.filter(
            old => gpios.cs === undefined || this.chipGpios.get(old)?.cs !== gpios.cs
        )
        this.chips = [...others, chip].slice(-CHIPS_KEPT)
        this.chipGpios.set(chip, gpios)
    }

    private addInboxKey(name: string, gpio?: number): void {
        if (this.inboxKeys.push(name) > MOST_KEYS)
            throw new UserError(
                `the simulator can press ${MOST_KEYS} keys, and ${name} is one more`
            )
        this.hardware.claim(gpio, { user: `the key ${name}`, group: "keys" })
        if (gpio !== undefined) this.pins.pullUp(gpio)
        this.addKey(name, [gpio ?? GROUND, GROUND])
    }

    private addKeypad({ rows, columns, keys }: Keypad): void {
        for (const [line, pins] of Object.entries({ row: rows, column: columns }))
            pins.forEach((gpio, at) =>
                this.hardware.claim(gpio ?? undefined, {
                    user: `the keypad's ${line} ${at}`,
                    group: "keypad",
                })
            )
        this.keypads = [...this.keypads, keys.map(row => row.map(name => name ?? ""))]
        keys.forEach((names, row) =>
            names.forEach(
                (name, column) =>
                    name && this.addKey(name, [rows[row] ?? GROUND, columns[column] ?? GROUND])
            )
        )
    }

    private addOutput(role: string, activeLow: boolean): void {
        const service = this.hardware.serviceOf("buzzer", role)
        if (!service)
            throw new WiringError(`startOutput takes what outputPin returns, and not ${role}`)
        if (!!service.options.activeLow !== activeLow)
            throw new WiringError(
                `${service.name}: give activeLow to both outputPin and startOutput, or to neither; script cannot read a part's options`
            )
        service.held = true
        this.stock.showHeldOutputs()
        this.pwmCheckAt = Math.min(this.pwmCheckAt, this.time + PINS_TAKEN_MS)
    }

    private checkPwm(): void {
        this.pwmCheckAt = Infinity
        const fault = pwmFault(this.hardware)
        if (fault?.isUnsafe) this.refuse(new WiringError(fault.text))
        else if (fault) this.warn(fault.text)
    }

    private forgetWiring(): void {
        for (const contact of this.contacts.values()) this.circuit.setContact(contact, false)
        this.contacts.clear()
        this.chips = []
        this.keypads = []
        this.inboxKeys = []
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
            running.profile ??= new Profile(this.vm.HEAPU8, this.program.debug)
            running.profile.sample(this.time)
            if (wait > STARVED_MS) {
                for (const line of running.profile.busiestStack()) this.log(line)
                throw new UserError(STARVATION)
            }
        }
        return EPOCH_MS + this.time
    }
}
