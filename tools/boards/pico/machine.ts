import { LogLevel, ConsoleLogger, RP2040, Simulator } from "rp2040js"
import { FLASH_BASE } from "./images"

const NANOS_PER_CYCLE = 8
const TIMER = 0x40054
const FIRST_ALARM = 0x10
const LAST_ALARM = 0x1c
/** The runtime's usual tick. Much sooner, and its handler re-arms in a storm that starves scripts. */
const LATE_ALARM_MICROS = 1000
const ROM_FUNCTION_TABLE = 0x14

/** An RP2040 at 125 MHz, with what `rp2040js` lacks for this runtime. */
export class Machine {
    readonly clock: Simulator["clock"]
    readonly mcu: RP2040
    /** The memories of `mcu`, whose own types need a newer TypeScript. */
    readonly flash: Uint8Array
    readonly sram: Uint8Array
    /** Time spent running instructions, as against asleep. */
    busyNanos = 0
    /** Set by a breakpoint instruction, which is how the runtime ends on a fatal error. */
    halted = false
    private readonly programFlash: number
    private readonly eraseFlash: number

    constructor(bootRom: Uint32Array, flash: Uint8Array) {
        const simulator = new Simulator()
        this.clock = simulator.clock
        this.mcu = simulator.rp2040
        this.mcu.logger = new ConsoleLogger(LogLevel.Error, false)
        this.mcu.onBreak = () => (this.halted = true)
        this.mcu.loadBootrom(bootRom)
        this.flash = this.mcu.flash as Uint8Array
        this.sram = this.mcu.sram as Uint8Array
        this.flash.set(flash)
        this.mcu.core.PC = FLASH_BASE
        this.programFlash = this.romFunction("RP")
        this.eraseFlash = this.romFunction("RE")
        this.fireLateAlarms()
    }

    runUntil(nanos: number): void {
        const { clock, programFlash, eraseFlash } = this
        const core = this.mcu.core
        while (clock.nanos < nanos && !this.halted) {
            if (core.waiting) {
                clock.tick(Math.min(clock.nanosToNextAlarm || Infinity, nanos - clock.nanos))
            } else if (core.PC === programFlash || core.PC === eraseFlash) {
                this.writeFlash()
            } else {
                const spent = core.executeInstruction() * NANOS_PER_CYCLE
                this.busyNanos += spent
                clock.tick(spent)
            }
        }
    }

    private romFunction(code: string): number {
        const wanted = Buffer.from(code).readUInt16LE()
        for (
            let entry = this.mcu.readUint16(ROM_FUNCTION_TABLE);
            this.mcu.readUint16(entry);
            entry += 4
        )
            if (this.mcu.readUint16(entry) === wanted) return this.mcu.readUint16(entry + 2) & ~1
        throw new Error(`the boot ROM has no function ${code}`)
    }

    /** There is no flash chip to talk to, so the ROM's erase and program are done here, at once. */
    private writeFlash(): void {
        const { flash } = this
        const { core } = this.mcu
        const [offset, second, third] = core.registers as Uint32Array
        if (core.PC === this.eraseFlash) flash.fill(0xff, offset, offset + second)
        else for (let i = 0; i < third; i++) flash[offset + i] &= this.mcu.readUint8(second + i)
        core.PC = core.LR & ~1
    }

    /**
     * The runtime sometimes arms its timer for the present microsecond, clears the interrupt that
     * this raises, and sleeps for good.
     */
    private fireLateAlarms(): void {
        const timer = this.mcu.peripherals[TIMER]
        const write = timer.writeUint32.bind(timer)
        timer.writeUint32 = (offset, value) => {
            const now = Math.floor(this.clock.micros)
            const late = offset >= FIRST_ALARM && offset <= LAST_ALARM && ((value - now) | 0) <= 1
            write(offset, late ? (now + LATE_ALARM_MICROS) >>> 0 : value)
        }
    }
}
