import * as ds from "@devicescript/core"
import { describe, expect, test } from "@devicescript/test"
import { startKeys } from "../../src"
import { VirtualPin } from "../../src/sim/pin"
import { messageOf } from "./support/rig"

/** `contact` is how long the key is closed, open, closed and so on. Returns the presses. */
async function presses(repeat: boolean, contact: number[]) {
    const pin = new VirtualPin()
    let seen = ""
    startKeys([{ name: "k", pin: pin as unknown as ds.InputPin, repeat }], (name, repeats) => {
        seen += name + repeats
    })
    for (const duration of contact) {
        pin.value = 1 - pin.value
        await ds.sleep(duration)
    }
    pin.value = 1
    await ds.sleep(200)
    return seen
}

describe("keys", () => {
    test("a bouncing contact is one press, and a spike is none", async () => {
        expect(await presses(false, [2, 3, 4, 2, 5, 3, 900, 4, 3, 5, 2])).toBe("k0")
        expect(await presses(false, [15, 100, 15])).toBe("")
    })

    test("two keys on one pin are refused", async () => {
        const keys = [
            { name: "up", pin: 3 },
            { name: "down", pin: 3 },
        ]
        expect(await messageOf(() => startKeys(keys, () => {}))).toBe(
            "keys up and down are on the same pin"
        )
    })

    test("two presses are two", async () => {
        expect(await presses(true, [60, 60, 60])).toBe("k0k0")
    })

    test("a repeating key repeats after a delay", async () => {
        expect(await presses(true, [400])).toBe("k0")
        expect(await presses(true, [800])).toBe("k0k1k2k3")
    })
})
