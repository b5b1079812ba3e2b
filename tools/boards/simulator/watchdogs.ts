import { modelOf } from "../../../src/sim/models"
import { Registers } from "../../../src/sim/registers"

/** A virtual chip lives in the program and dies with it. These copies of their counters count on. */
export class Watchdogs {
    /** By the GPIO of CS. */
    private readonly chips = new Map<number | undefined, Registers>()
    private time = 0

    hear(now: number, cs: number | undefined, name: string, commands: number[]): void {
        if (!commands.length) return
        const registers = this.chips.get(cs) ?? new Registers(modelOf(name))
        this.isIrqLow(now)
        this.chips.set(cs, registers)
        for (const code of commands) registers.execute(code)
    }

    isIrqLow(now: number): boolean {
        let isLow = false
        for (const registers of this.chips.values()) {
            registers.elapse(now - this.time)
            isLow ||= registers.irqLow()
        }
        this.time = now
        return isLow
    }

    reset(): void {
        this.chips.clear()
    }
}
