import * as ds from "@devicescript/core"

/** The collector runs once a quarter of the 64 KB heap has been allocated. */
const GC_THRESHOLD = 16 * 1024

function makeGarbage() {
    Buffer.alloc(GC_THRESHOLD)
}

/** Runs the collector twice, so that the garbage that set it off is gone too. */
export async function collectGarbage() {
    makeGarbage()
    await ds.sleep(1)
    Buffer.alloc(1)
}
