import * as ds from "@devicescript/core"

/** Work is counted in bit-banged clocks, of which an RP2040 makes about twenty a millisecond. */
export const CLOCKS_PER_MS = 20
/** The work of a library call apart from its frames. */
export const CALL_COST = 50
/** The most work that runs before other fibers get the processor. */
export const WORK_LIMIT = 20 * CLOCKS_PER_MS

/** One queue serves every chip, since chips may share lines and all share the SPI peripheral. */
export const bus = {
    /** The holder of a turn ends it by adding one here. A function would cost 0.2 ms a frame. */
    turn: 0,
    /** Bit-banging takes its pins away from the SPI peripheral. */
    bitBanged: true,
}

let nextTurn = 0
let work = 0
let workBegan = 0

/**
 * Waits for the bus, first come first served. Yields before that if `cost` would take this
 * stretch of work past the limit; `millis()` cannot tell, as it stands still until a fiber blocks.
 */
export async function takeTurn(cost: number): Promise<void> {
    if (workBegan !== ds.millis()) work = 0
    if (cost && work + cost > WORK_LIMIT) {
        await ds.sleep(1)
        // That wake-up time was stale and so first in line. This one lets overdue fibers go ahead.
        await ds.sleep(0)
        work = 0
    }
    const ticket = nextTurn++
    while (ticket !== bus.turn) await ds.sleep(1)
    work += cost
    workBegan = ds.millis()
}

/** Accounts for work that needs no turn, or has had one, and yields if that is due. */
export async function pace(cost: number): Promise<void> {
    await takeTurn(cost)
    bus.turn++
}
