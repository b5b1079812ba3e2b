import { test } from "node:test"
import { BOOT_ROM, findImage, RUNTIME } from "../../tools/boards/pico/images"

const missing = [RUNTIME, BOOT_ROM].filter(source => !findImage(source))
const skip =
    missing.length > 0 &&
    `needs ${missing.map(source => `${source.what} (${source.variable})`).join(" and ")}`

/** A test on the emulated Pico, which is skipped without the two third-party files. */
export function boardTest(name: string, body: () => Promise<void> | void) {
    void test(`emulated Pico: ${name}`, { skip }, body)
}
