import { ChipState, Frame } from "../../../src/sim/chip"
import { modelOf } from "../../../src/sim/models"
import * as protocol from "../../../src/sim/protocol"
import { Board, Memory } from "../board"
import { ChipView } from "../screen"
import { Program } from "../devs/compile"
import { createVm, isAboutToWrap, parseVmJson, setUptime, Vm } from "../devs/internals"
import { heapInUse, heapUsage } from "../devs/heap"
import { bytecodeUsage, Settings, settingsOf, storeOf } from "../devs/store"
import { Role } from "../part"
import { programLine } from "../devs/log"
import { modelOfPlain, PlainGlass } from "../../glass/plain"
import { unpack } from "../../glass/unpack"
import { UserError } from "../../support/user-error"

/** The GPIO numbers that the program gave. A board's named pins have none in the simulator. */
export type ChipGpios = Partial<Record<"cs" | "wr" | "data" | "rd" | "irq", number>>

interface ChipMessage {
    id: number
    name: string
    gpio: ChipGpios
    glass?: PlainGlass
    continues?: boolean
}

interface StateMessage {
    id: number
    state: ChipState
    frame?: Frame
    violation?: string
}

export interface SimulatorOptions {
    /** Milliseconds that the board has been on when the run starts. */
    uptime?: number
    /** The runtime runs only at multiples of this many milliseconds. An ESP32's is 10. */
    tick?: number
    /** Stored before the program starts, over those that the flash holds. It needs a program. */
    settings?: Settings
}

/** Script takes no time on a virtual clock, so frames are charged what they take on an RP2040. */
const MS_PER_CLOCK = 0.05
/** The VM takes a clock at zero for one that has not started. */
const EPOCH_MS = 1000
/** A fiber that only ever sleeps for 0 ms keeps the VM from returning. This many readings tell. */
const STUCK_READINGS = 200_000
const BUSY_READINGS = 20
/** A nominal time from a reset to the runtime's start. */
const REBOOT_MS = 100
const CHIPS_KEPT = 16

/** A program in the real DeviceScript VM, on a virtual clock. */
export class Simulator extends Board {
    /** The VM's flash: the program and its settings. Give it to a new Simulator to cut the power. */
    flash: Uint8Array
    flashWrites = 0
    /** How often the program has called `ds.restart()`. */
    restarts = 0
    readonly chipGpios = new Map<ChipView, ChipGpios>()
    keyGpios: (number | undefined)[] = []
    /** Every service that the program has asked for, served or not. */
    roles: Role[] = []
    protected readonly simulated = true
    private vm: Vm
    private time = 0
    /** When the runtime next has work. */
    private due = 0
    private readings = 0
    private stepping = false
    private inbox: number | undefined
    private readonly byId = new Map<number, ChipView>()
    /** The pieces of the glass that the next chip drives. */
    private glass: Uint8Array[] = []
    private ram: Uint8Array = new Uint8Array()

    private constructor(
        private readonly program: Program | undefined,
        flash: Uint8Array,
        private readonly options: SimulatorOptions
    ) {
        super()
        this.flash = flash
    }

    /** Without a program, runs the one that `flash` holds. */
    static async start(
        program: Program | undefined,
        flash: Uint8Array = new Uint8Array(),
        options: SimulatorOptions = {}
    ): Promise<Simulator> {
        if (options.settings) flash = storeOf({ ...settingsOf(flash), ...options.settings })
        const simulator = new Simulator(program, flash, options)
        simulator.boot(options.uptime ?? 0)
        return await Promise.resolve(simulator)
    }

    private boot(uptime: number): void {
        const { program } = this
        this.inbox = undefined
        this.vm = createVm({
            now: () => this.readClock(),
            log: raw => {
                const line = programLine(raw, program?.debug)
                if (line) this.emit("log", line)
            },
            panic: code => {
                if (code) this.crash = "the program crashed"
                else this.restarts++
                this.inbox = undefined
            },
            message: (topic, data) => this.receive(topic, data),
            loadFlash: () => this.flash,
            saveFlash: contents => {
                this.flash = contents
                this.flashWrites++
            },
        })
        this.vm.devsInit()
        setUptime(this.vm, uptime)
        const error = program && !this.reboots ? this.vm.devsDeploy(program.binary) : 0
        if (error)
            throw new UserError(
                `the VM refused the program of ${program?.binary.length} bytes (error ${error})`
            )
    }

    now(): number {
        return this.time
    }

    /** What the program has stored. */
    get settings(): Settings {
        return settingsOf(this.flash)
    }

    memory(): Memory {
        const heap = this.crash ? undefined : heapUsage(this.vm.HEAPU8, 0)
        return { heap, bytecode: bytecodeUsage(this.flash) }
    }

    /** Holds every fiber while the clock runs on, as a breakpoint does. */
    hold(duration: number): void {
        this.time += duration
    }

    /** Puts every chip back to its power-on state, as a brown-out would. */
    resetChips(): void {
        if (this.inbox) this.vm.HEAPU8[this.inbox + protocol.INBOX_FAULTS] ^= protocol.RESET
    }

    corruptRam(): void {
        if (this.inbox) this.vm.HEAPU8[this.inbox + protocol.INBOX_FAULTS] ^= protocol.CORRUPT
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
        const { tick } = this.options
        if (!tick || this.time >= this.due) {
            const sleep = Math.max(this.process(), 0.1)
            this.due = tick ? Math.ceil((this.time + sleep) / tick) * tick : this.time + sleep
        }
        this.time = Math.min(this.due, Math.max(limit, this.time + 0.1))
    }

    /** Runs whatever is due, and returns the milliseconds until more is. */
    private process(): number {
        this.readings = 0
        this.stepping = true
        try {
            return this.vm._jd_em_process() / 1000
        } catch (error) {
            if (error instanceof UserError) this.crash = error.message
            else if ((error as Error).name === "ExitStatus") this.reboot()
            else throw error
            return 0
        } finally {
            this.stepping = false
        }
    }

    /** The chips show and sound what they did, until the program starts them again. */
    private reboot(): void {
        this.stepping = false
        this.reboots++
        this.time += REBOOT_MS
        this.boot(0)
    }

    protected setKey(index: number, down: boolean): void {
        if (!this.inbox) return
        const byte = this.inbox + protocol.INBOX_KEYS + (index >> 3)
        const bit = 1 << (index & 7)
        this.vm.HEAPU8[byte] = down ? this.vm.HEAPU8[byte] | bit : this.vm.HEAPU8[byte] & ~bit
    }

    private readClock(): number {
        if (this.stepping && ++this.readings > STUCK_READINGS)
            throw new UserError("the program never lets the runtime run; sleep for at least 1 ms")
        // A board spins through that millisecond, and here nothing else would end it.
        if (this.stepping && this.readings > BUSY_READINGS && isAboutToWrap(this.vm)) this.time += 1
        return EPOCH_MS + this.time
    }

    private receive(topic: string, data: Uint8Array): void {
        const json = (): unknown => parseVmJson(data)
        if (topic === protocol.TOPIC_RAM) this.ram = data
        else if (topic === protocol.TOPIC_STATE) this.updateChip(json() as StateMessage)
        else if (topic === protocol.TOPIC_GLASS) this.glass.push(data)
        else if (topic === protocol.TOPIC_CHIP) this.addChip(json() as ChipMessage)
        else if (topic === protocol.TOPIC_HELLO) this.greet()
        else if (topic === protocol.TOPIC_KEY) {
            const key = json() as { name: string; gpio?: number }
            this.keys.push(key.name)
            this.keyGpios.push(key.gpio)
            if (this.isHeld(key.name)) this.setKey(this.keys.length - 1, true)
        }
    }

    private greet(): void {
        const tag = Buffer.from(new Uint32Array([protocol.INBOX_TAG, protocol.INBOX_TAG]).buffer)
        const memory = Buffer.from(this.vm.HEAPU8.buffer)
        this.inbox = memory.indexOf(tag)
        memory.fill(0, this.inbox, this.inbox + tag.length)
        this.chips = []
        this.glass = []
        this.keys = []
        this.keyGpios = []
        this.byId.clear()
        this.chipGpios.clear()
    }

    private addChip({ id, name, gpio, glass, continues }: ChipMessage): void {
        const { segs, coms } = modelOf(name)
        const state = { commons: 0, tone: 0, irqLow: false }
        const chip = {
            name,
            glass: this.glass.length
                ? unpack(Buffer.concat(this.glass))
                : glass && modelOfPlain(glass),
            continues,
            state,
            ram: new Uint8Array((segs * coms) / 4),
        }
        this.glass = []
        const isReplaced = (old: ChipView): boolean =>
            gpio.cs !== undefined && this.chipGpios.get(old)?.cs === gpio.cs
        this.chips = [...this.chips.filter(old => !isReplaced(old)), chip].slice(-CHIPS_KEPT)
        this.byId.set(id, chip)
        this.chipGpios.set(chip, gpio)
    }

    private updateChip({ id, state, frame, violation }: StateMessage): void {
        const chip = this.byId.get(id)
        if (!chip) return
        chip.ram = this.ram
        chip.state = state
        const complaint = `${chip.name}: ${violation}`
        if (violation && !this.violations.includes(complaint)) this.violations.push(complaint)
        if (!frame) return
        this.time += frame.clocks * MS_PER_CLOCK
        this.emit("frame", { chip, frame })
    }
}
