// Who has the bus, and when the processor is given up.
import * as ds from "@devicescript/core"

/** Work is counted in bit-banged clocks, of which an RP2040 makes about twenty a millisecond. */
export const CLOCKS_PER_MS = 20
/** The work of a library call apart from its frames. */
export const CALL_COST = 50
/** The most work that runs before other fibers get the processor. */
export const WORK_LIMIT = 20 * CLOCKS_PER_MS

export const bus = {
    /** Bit-banging takes its pins away from the SPI peripheral. */
    bitBanged: true,
}

/** Uses the bus. It returns true if it has more to do, in a later turn. */
export type Job = () => ds.AsyncValue<boolean | void>

// One queue serves every chip, since chips may share lines and all share the SPI peripheral.
let turn = 0
let nextTurn = 0
let work = 0
let workBegan = 0

/**
 * Runs `job` with the bus to itself, first come first served. Yields before that if `cost` would
 * take this stretch of work past the limit; `millis()` cannot tell, as it stands still until a
 * fiber blocks.
 */
export async function withTurn(cost: number, job?: Job): Promise<void> {
    while (true) {
        if (workBegan !== ds.millis()) work = 0
        if (cost && work + cost > WORK_LIMIT) {
            await ds.sleep(1)
            // That wake-up time was stale and so first in line. This one lets overdue fibers go ahead.
            await ds.sleep(0)
            work = 0
        }
        // Work that needs no bus does not queue for it.
        const ticket = job ? nextTurn++ : turn
        while (ticket !== turn) await ds.sleep(1)
        work += cost
        workBegan = ds.millis()
        if (job)
            try {
                if (!(await job())) job = undefined
            } finally {
                turn++
            }
        if (!job && cost <= WORK_LIMIT) return
        // Whatever the caller does next must not share the VM's instruction limit with a long job.
        cost = job ? WORK_LIMIT : 1
    }
}

/** Accounts for work that needs no turn, or has had one, and yields if that is due. */
export async function pace(cost: number): Promise<void> {
    await withTurn(cost)
}

/**
 * Restarts the VM's count of instructions inside a turn. The runtime does not get to run, so the
 * work so far still counts.
 */
export async function breathe(): Promise<void> {
    await ds.sleep(0)
    workBegan = ds.millis()
}
