export const PINS = "{ cs: 17, wr: 18, data: 19, irq: 21 }"

/** A program that runs `body` with `c`, a chip that is refreshed, and `rewriteFor(ms)` to load it. */
export function onRefreshedChip(chip: string, transport: string, body: string) {
    return `
        import * as ds from "@devicescript/core"
        import { cs${chip}, startController, startTimeBase, startWatchdog } from "../../src"
        const c = await startController({ chip: cs${chip}(), pins: ${PINS}, transport: "${transport}", refreshInterval: 130 })
        const size = c.ram.wanted.length
        const pictures = [Buffer.alloc(size), Buffer.alloc(size)]
        pictures[0].fillAt(0, size, 15)
        async function rewriteFor(duration: number) {
            for (let i = 0, end = ds.millis() + duration; ds.millis() < end; i++)
                await c.writeRam(0, pictures[i & 1])
        }
        ${body}
        console.log("done")`
}
