// The usual Arduino method, ported plainly: one 17-bit frame a digit, through `pin.write`.
import * as ds from "@devicescript/core"
import "@devicescript/gpio"

/** 0 to 9 as the PDC-6X1 wants them on the wire, first bit highest. */
const DIGITS = hex`7d 60 3e 7a 63 5b 5f 70 7f 7b`

export class Baseline {
    private readonly cs = ds.gpio(17)
    private readonly wr = ds.gpio(18)
    private readonly data = ds.gpio(19)

    constructor() {
        for (const pin of [this.cs, this.wr, this.data]) pin.setMode(ds.GPIOMode.OutputHigh)
    }

    printNumber(value: number) {
        for (let place = 0; place < 6; place++) {
            this.cs.write(0)
            this.writeBits(0b101, 3)
            this.writeBits(place * 2, 6)
            this.writeBits(DIGITS[value % 10], 8)
            this.cs.write(1)
            value = Math.idiv(value, 10)
        }
    }

    private writeBits(bits: number, count: number) {
        for (let i = count - 1; i >= 0; i--) {
            this.wr.write(0)
            this.data.write((bits >> i) & 1)
            this.wr.write(1)
        }
    }
}
