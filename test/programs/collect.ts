// Imported ahead of a program: once that has settled, makes the collector run, then logs "done".
import * as ds from "@devicescript/core"

const SETTLED_MS = 3000
/** The collector runs once a quarter of the 64 KB heap has been allocated. */
const GC_THRESHOLD = 16 * 1024
const PIECE = 64

async function collect() {
    await ds.sleep(SETTLED_MS)
    console.log("churning")
    for (let made = 0; made < 2 * GC_THRESHOLD; made += PIECE) {
        Buffer.alloc(PIECE)
        await ds.sleep(3)
    }
    console.log("done")
}

collect.start()
