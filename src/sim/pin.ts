import * as ds from "@devicescript/core"
import { RELEASED, VirtualChip } from "./chip"

/** Stands in for a GPIO pin. Released, it rests high, as the chip's pull-ups hold it. */
export class VirtualPin {
    level = RELEASED
    value = 1
    onRise: () => void = undefined
    onFall: () => void = undefined
    /** The chip that this pin selects. */
    chip: VirtualChip

    constructor(readonly gpio?: number) {}

    setMode(mode: ds.GPIOMode): void {
        const was = this.level
        if (mode === ds.GPIOMode.OutputLow) {
            this.level = 0
            if (was && this.onFall) this.onFall()
        } else {
            this.level = mode === ds.GPIOMode.OutputHigh ? 1 : RELEASED
            if (!was && this.onRise) this.onRise()
        }
    }
}

export interface VirtualLines {
    cs: VirtualPin
    wr: VirtualPin
    data: VirtualPin
    rd?: VirtualPin
    irq?: VirtualPin
}

let numbered: VirtualPin[]

/** One pin for each GPIO number, so that chips can share lines; a new pin when there is no number. */
export function virtualPin(gpio?: number): VirtualPin {
    if (gpio === undefined) return new VirtualPin()
    if (!numbered) numbered = []
    if (!numbered[gpio]) numbered[gpio] = new VirtualPin(gpio)
    return numbered[gpio]
}

let spiConfiguration: number

/** The runtime's SPI on virtual pins, in mode 3. */
export class VirtualSpi {
    constructor(private readonly lines: VirtualLines) {}

    /** As on silicon, a new configuration leaves the clock low until the first byte. */
    spiConfigure(miso: number, mosi: number, sck: number, mode: number, hz: number): void {
        const configuration = (hz << 12) | (sck << 6) | mosi
        if (configuration !== spiConfiguration) this.lines.wr.setMode(ds.GPIOMode.OutputLow)
        spiConfiguration = configuration
    }

    /** Blocks, as a real transfer does. */
    async spiXfer(bytes: Buffer): Promise<void> {
        const { wr, data } = this.lines
        wr.setMode(ds.GPIOMode.OutputHigh)
        for (let i = 0; i < bytes.length * 8; i++) {
            if (i % 128 === 4) await ds.sleep(1)
            wr.setMode(ds.GPIOMode.OutputLow)
            data.level = (bytes[i >> 3] >> (7 - (i & 7))) & 1
            wr.setMode(ds.GPIOMode.OutputHigh)
        }
    }
}
