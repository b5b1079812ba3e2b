import * as ds from "@devicescript/core"
import { describe, expect, test } from "@devicescript/test"
import { Key, KeyOptions, startKeys } from "../../src"
import { VirtualPin } from "../../src/sim/pin"
import { messageOf } from "./support/rig"

/** `contact` is how long the key is closed, open and so on. A | marks each change of the contact. */
async function events(key: Partial<Key>, contact: number[]) {
    const pin = new VirtualPin()
    let seen = ""
    const options: KeyOptions = {
        onRelease: (_, held) => {
            seen += `up${Math.round(held / 100)} `
        },
    }
    if (key.longPress)
        options.onLongPress = name => {
            seen += `long-${name} `
        }
    startKeys(
        [{ ...key, name: "k", pin: pin as unknown as ds.InputPin }],
        (name, repeats) => {
            seen += `${name}${repeats} `
        },
        options
    )
    for (const duration of contact) {
        pin.value = 1 - pin.value
        await ds.sleep(duration)
        seen += "| "
    }
    pin.value = 1
    await ds.sleep(200)
    return seen.trim()
}

describe("long press", () => {
    test("a short press comes at the release", async () => {
        expect(await events({ longPress: true }, [900])).toBe("| k0 up9")
    })

    test("a long press comes once while the key is down, and no short one follows", async () => {
        expect(await events({ longPress: true }, [1100])).toBe("long-k | up11")
        expect(await events({ longPress: 300 }, [2000, 100, 100])).toBe("long-k | up20 | | k0 up1")
    })

    test("a bounce does not end it", async () => {
        expect(await events({ longPress: 500 }, [300, 5, 300])).toBe("| | long-k | up6")
    })

    test("other keys press at once, and are released too", async () => {
        expect(await events({}, [1500])).toBe("k0 | up15")
        expect(await events({ repeat: true }, [700])).toBe("k0 k1 k2 | up7")
    })

    test("mistakes are named", async () => {
        const handlers = { onLongPress: () => {} }
        const refusal = async (key: Partial<Key>, options?: KeyOptions) =>
            await messageOf(() => startKeys([{ ...key, name: "k", pin: 3 }], () => {}, options))
        expect(await refusal({ longPress: true })).toBe(
            "key k has a long press, but there is no onLongPress"
        )
        expect(await refusal({ longPress: true, repeat: true }, handlers)).toBe(
            "key k cannot both repeat and have a long press"
        )
        expect(await refusal({}, handlers)).toBe("onLongPress needs a key that has longPress")
        for (const longPress of [0, 0.5, 60001])
            expect((await refusal({ longPress }, handlers)).startsWith("longPress")).toBe(true)
    })
})
