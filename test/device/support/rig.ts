import * as ds from "@devicescript/core"
import { afterEach, describe, expect } from "@devicescript/test"
import {
    Chip,
    ControllerOptions,
    DisplayOptions,
    Glass,
    Pins,
    startController,
    startDisplay,
} from "../../../src"
import { VirtualChip } from "../../../src/sim/chip"
import { VirtualLines, VirtualPin } from "../../../src/sim/pin"
import { plugChip } from "../../../src/sim/socket"

let rigs: Rig[] = []
let cleanUps: (() => ds.AsyncVoid)[] = []

export function afterTest(cleanUp: () => ds.AsyncVoid) {
    cleanUps.push(cleanUp)
}

/** `describe`, with every rig unplugged after each test. The runner fails on any violation. */
export function suite(name: string, body: () => void) {
    describe(name, () => {
        afterEach(async () => {
            for (const cleanUp of cleanUps) await cleanUp()
            const used = rigs
            for (const rig of used) rig.lines.cs.chip = undefined
            rigs = []
            cleanUps = []
            await ds.sleep(600)
            for (const rig of used) expect(rig.chip.violation).toBe(undefined)
        })
        body()
    })
}

export function freshLines(): VirtualLines {
    return {
        cs: new VirtualPin(),
        wr: new VirtualPin(),
        data: new VirtualPin(),
        rd: new VirtualPin(),
        irq: new VirtualPin(),
    }
}

/** A virtual chip with a logic analyser on its pins. */
export class Rig {
    readonly chip: VirtualChip
    readonly pins: Pins
    clocks = 0
    frameCount = 0
    /** While `tapping`: each frame as DATA at every WR rise, with an `r` for every RD pulse. */
    frames: string[] = []
    tapping = false
    /** While `tapping`, called after every WR clock. */
    onClock: () => void = undefined
    onFrame: () => void = undefined

    constructor(
        chipName: string,
        readonly lines = freshLines()
    ) {
        const self = this
        const { cs, wr, rd, data } = lines
        const chip = plugChip(chipName, lines)
        const select = cs.onFall
        const deselect = cs.onRise
        let bits = ""
        cs.onFall = () => {
            select()
            if (!self.tapping) return
            wr.onRise = () => {
                chip.writeRise()
                if (self.onClock) self.onClock()
                else bits += data.level
            }
            if (rd)
                rd.onRise = () => {
                    chip.readRise()
                    bits += "r"
                }
        }
        cs.onRise = () => {
            const wasSelected = chip.selected
            deselect()
            if (!wasSelected) return
            self.frameCount++
            self.clocks += chip.frame.clocks
            if (bits) self.frames.push(bits)
            bits = ""
            if (self.onFrame) self.onFrame()
        }
        this.chip = chip
        this.pins = lines as unknown as Pins
        rigs.push(this)
    }

    /** The frames of `action`, joined by bars. */
    async wire(action: () => ds.AsyncVoid) {
        this.frames = []
        this.tapping = true
        await action()
        this.tapping = false
        return this.frames.join("|")
    }

    async clocksOf(action: () => ds.AsyncVoid) {
        const before = this.clocks
        await action()
        return this.clocks - before
    }

    /** One hex digit an address, without the zeros at the end. */
    ram() {
        return nibbleText(this.chip.ram)
    }

    tone() {
        return this.chip.state().tone
    }
}

export function nibbleText(nibbles: Buffer) {
    let end = nibbles.length
    while (end && !nibbles[end - 1]) end--
    const text = Buffer.alloc(end)
    for (let i = 0; i < end; i++) text[i] = "0123456789ABCDEF".charCodeAt(nibbles[i])
    return text.toString()
}

export async function controllerOn(chip: Chip, options?: Partial<ControllerOptions>) {
    const rig = new Rig(chip.name)
    const controller = await startController({ chip, pins: rig.pins, ...(options ?? {}) })
    afterTest(() => controller.setRefreshInterval(0))
    return { rig, controller }
}

export async function displayOn(glass: Glass, options?: Partial<DisplayOptions>) {
    const rig = new Rig((options?.chip ?? glass.chip).name)
    const lcd = await startDisplay({ glass, pins: rig.pins, ...(options ?? {}) })
    afterTest(async () => {
        lcd.controller.setRefreshInterval(0)
        await lcd.clear()
    })
    return { rig, lcd }
}

/** Compares with bits as a datasheet prints them; spaces and dashes are only for the eye. */
export function expectBits(actual: string, datasheet: string) {
    const bits = Buffer.alloc(datasheet.length)
    let count = 0
    for (let i = 0; i < datasheet.length; i++) {
        const code = datasheet.charCodeAt(i)
        if (code !== 0x20 && code !== 0x2d) bits[count++] = code
    }
    expect(actual).toBe(bits.slice(0, count).toString())
}

export type Mistake = () => ds.AsyncValue<void | boolean | number | object>

export async function messageOf(mistake: Mistake) {
    try {
        await mistake()
    } catch (error) {
        return (error as Error).message
    }
    return "no error"
}

export function expectBetween(value: number, low: number, high: number) {
    if (!(value >= low && value <= high))
        throw new Error(`expected ${low} to ${high}, got ${value}`)
}
