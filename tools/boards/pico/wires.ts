import { GPIOPinState } from "rp2040js"
import { RELEASED } from "../../../src/sim/chip"
import { Machine } from "./machine"

const FUNCTION_SPI = 1
const SPI_SCK = 2
const SPI_TX = 3
const SPI_FORMAT = 0x00
const CLOCK_POLARITY = 1 << 6
const CLOCK_PHASE = 1 << 7

type Listener = (level: number) => void

/**
 * The Pico's pins as wires. Each rests high, as on the chip's pull-ups. `rp2040js` hands SPI over
 * in whole bytes, so the edges are made here, at the rate and in the mode that the runtime set.
 * As on silicon, SCK is parked low after each configuration, whatever the mode, until the first byte.
 */
export class Wires {
    private readonly listeners = new Map<number, Listener[]>()
    private readonly inputs = new Map<number, boolean>()
    private readonly driven = new Map<number, number>()
    private machine: Machine
    private spi: { parked: boolean; shifting: boolean; clockActive: boolean; data: number }[]

    constructor(machine: Machine) {
        this.attach(machine)
    }

    /** Puts a processor that has just been reset on the wires, which lets go of them all. */
    attach(machine: Machine): void {
        this.machine = machine
        this.spi = [0, 1].map(() => ({
            parked: true,
            shifting: false,
            clockActive: false,
            data: 0,
        }))
        this.spi.forEach((_, unit) => this.shiftOut(unit))
        machine.mcu.gpio.forEach((pin, gpio) => {
            pin.setInputValue(this.inputs.get(gpio) ?? true)
            pin.addListener(() => this.update(gpio))
            this.update(gpio)
        })
    }

    /** 0, 1 or RELEASED. */
    drivenLevel(gpio: number): number {
        const pin = this.machine.mcu.gpio[gpio]
        if (pin.functionSelect !== FUNCTION_SPI)
            return pin.value === GPIOPinState.Low
                ? 0
                : pin.value === GPIOPinState.High
                  ? 1
                  : RELEASED
        const unit = spiUnit(gpio)
        if (gpio % 4 === SPI_TX) return this.spi[unit].data
        if (gpio % 4 !== SPI_SCK) return RELEASED
        if (this.spi[unit].parked) return 0
        return this.hasSpiFlag(unit, CLOCK_POLARITY) === this.spi[unit].clockActive ? 0 : 1
    }

    /** Whether SPI is in the middle of a byte on this pin. */
    isShifting(gpio: number): boolean {
        return (
            this.machine.mcu.gpio[gpio].functionSelect === FUNCTION_SPI &&
            this.spi[spiUnit(gpio)].shifting
        )
    }

    /** Calls `listener` with each new level that the board drives: 0, 1 or RELEASED. */
    watch(gpio: number, listener: Listener): void {
        this.listeners.set(gpio, [...(this.listeners.get(gpio) ?? []), listener])
    }

    /** Calls `listener` with each edge of a wire that only the board drives. */
    watchEdges(gpio: number, listener: (high: boolean) => void): void {
        let high = this.drivenLevel(gpio) !== 0
        this.watch(gpio, level => {
            if (high !== (level !== 0)) listener((high = !high))
        })
    }

    setInput(gpio: number, high: boolean): void {
        this.inputs.set(gpio, high)
        this.machine.mcu.gpio[gpio].setInputValue(high)
    }

    private update(gpio: number): void {
        const level = this.drivenLevel(gpio)
        if (level === (this.driven.get(gpio) ?? RELEASED)) return
        this.driven.set(gpio, level)
        for (const listener of this.listeners.get(gpio) ?? []) listener(level)
    }

    private hasSpiFlag(unit: number, flag: number): boolean {
        return (this.machine.mcu.spi[unit].readUint32(SPI_FORMAT) & flag) !== 0
    }

    private shiftOut(unit: number): void {
        const peripheral = this.machine.mcu.spi[unit]
        const state = this.spi[unit]
        let byte = 0
        let half = 0
        const updatePins = (role: number): void => {
            for (const gpio of this.listeners.keys()) if (gpio % 4 === role) this.update(gpio)
        }
        const halfPeriod = (): number => 1e9 / peripheral.clockFrequency / 2
        const nextHalf = (): void => {
            const done = half === 16
            state.clockActive = !done && this.hasSpiFlag(unit, CLOCK_PHASE) === (half % 2 === 0)
            updatePins(SPI_SCK)
            if (done) {
                state.shifting = false
                return peripheral.completeTransmit(0)
            }
            state.data = (byte >> (7 - (half++ >> 1))) & 1
            updatePins(SPI_TX)
            alarm.schedule(halfPeriod())
        }
        const alarm = this.machine.clock.createAlarm(nextHalf)
        peripheral.onTransmit = value => {
            byte = value
            half = 0
            state.shifting = true
            if (!state.parked) return nextHalf()
            state.parked = false
            updatePins(SPI_SCK)
            alarm.schedule(halfPeriod())
        }
        const write = peripheral.writeUint32.bind(peripheral)
        peripheral.writeUint32 = (offset, value) => {
            write(offset, value)
            if (offset !== SPI_FORMAT) return
            state.parked = true
            updatePins(SPI_SCK)
        }
    }
}

function spiUnit(gpio: number): number {
    return (gpio >> 3) & 1
}
