import * as ds from "@devicescript/core"
import { Server, ServerOptions, startServer } from "@devicescript/server"
import { COLON, POINT, Span } from "../display/cell"
import { Display } from "../display/display"
import { toMask } from "../display/font"
import { widen } from "../display/segments"
import { numberOr } from "./packets"

export interface SevenSegmentOptions extends ServerOptions {
    /** The default is the glass's first field. */
    field?: string
}

const POINT_BIT = 0x80

class SevenSegmentServer extends Server implements ds.SevenSegmentDisplayServerSpec {
    private brightness = 1
    private colons = false
    /** The marks that some digit of the field has, and that all but its last have. */
    private someMarks = 0
    private commonMarks = -1

    constructor(
        private readonly display: Display,
        private readonly field: Span,
        private readonly fieldName: string
    ) {
        super(ds.SevenSegmentDisplay.spec)
        for (let i = field.first; i < field.end; i++) {
            const marks = display.glass.cells[i].marks
            this.someMarks |= marks
            if (i < field.end - 1) this.commonMarks &= marks
        }
    }

    digitCount(): number {
        return this.field.end - this.field.first
    }

    decimalPoint(): boolean {
        return !!(this.someMarks & this.commonMarks & POINT)
    }

    /** Read from the glass, so that a dashboard also sees what the program prints itself. */
    digits(): Buffer {
        const bytes = Buffer.alloc(this.digitCount())
        for (let i = 0; i < bytes.length; i++) {
            const { mask, font } = this.display.glass.cells[this.field.first + i]
            for (let bit = 0; bit < 7; bit++) if (mask & font.places[bit]) bytes[i] |= 1 << bit
            if (mask & POINT) bytes[i] |= POINT_BIT
        }
        return bytes
    }

    async set_digits(bytes: Buffer): Promise<void> {
        const masks: number[] = []
        for (let i = 0; i < this.digitCount(); i++) {
            const { font, marks } = this.display.glass.cells[this.field.first + i]
            const byte = bytes?.[i] ?? 0
            masks.push(
                toMask(font.places, widen(byte, font.places.length)) |
                    (byte & POINT_BIT ? marks & POINT : 0)
            )
        }
        await this.showWithColons(masks)
    }

    async setNumber(value: number): Promise<void> {
        const self = this
        await this.display.batch(async () => {
            await self.display.printNumber(value, { field: self.fieldName })
            await self.set_doubleDots(self.colons)
        })
    }

    doubleDots(): boolean {
        return this.colons
    }

    async set_doubleDots(on: boolean): Promise<void> {
        this.colons = !!on && !!(this.someMarks & COLON)
        const masks: number[] = []
        for (let i = this.field.first; i < this.field.end; i++)
            masks.push(this.display.glass.cells[i].mask & ~COLON)
        await this.showWithColons(masks)
    }

    intensity(): number {
        return this.brightness
    }

    /** An LCD has no brightness, so zero is off and all else is on. */
    async set_intensity(value: number): Promise<void> {
        this.brightness = numberOr(value, this.brightness)
        await this.display.controller.command(this.brightness > 0 ? "LCD ON" : "LCD OFF")
    }

    private async showWithColons(masks: number[]): Promise<void> {
        for (let i = 0; this.colons && i < masks.length; i++)
            if (this.display.glass.cells[this.field.first + i].marks & COLON) masks[i] |= COLON
        await this.display.setMasks(this.field, masks)
    }
}

/**
 * Serves one field as a standard SevenSegmentDisplay.
 *
 * @devsServices sevenSegmentDisplay
 */
export async function startSevenSegmentService(
    display: Display,
    options?: SevenSegmentOptions
): Promise<ds.SevenSegmentDisplay> {
    const server = new SevenSegmentServer(display, display.fieldFor(options ?? {}), options?.field)
    return new ds.SevenSegmentDisplay(startServer(server, options))
}
