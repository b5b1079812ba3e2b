// The VM's fibers, read from its memory. The offsets hold for the version that cli() checks.
import { DebugInfo } from "./internals"

const CONTEXT = { image: 228, fibers: 240 }
const FIBER = { next: 0, wakeTime: 24, call: 40 }
const CALL = { pc: 4, caller: 12, function: 16 }
/** Where an image's header gives the start of its table of functions. */
const FUNCTION_TABLE = 32
const FUNCTION_BYTES = 16

/**
 * The calls of the sleeping fiber that is first in line, innermost first, as lines of the
 * runtime's own stack traces.
 */
export function stackOfNextFiber(bytes: Uint8Array, context: number, debug?: DebugInfo): string[] {
    const memory = Buffer.from(bytes.buffer)
    const word = (address: number): number => memory.readUInt32LE(address)
    let next = { call: 0, wakeTime: Infinity }
    for (let fiber = word(context + CONTEXT.fibers); fiber; fiber = word(fiber + FIBER.next)) {
        const wakeTime = word(fiber + FIBER.wakeTime)
        if (wakeTime && wakeTime < next.wakeTime)
            next = { call: word(fiber + FIBER.call), wakeTime }
    }
    const image = word(context + CONTEXT.image)
    const lines: string[] = []
    for (let { call } = next; call; call = word(call + CALL.caller)) {
        const entry = word(call + CALL.function)
        const index = (entry - image - word(image + FUNCTION_TABLE)) / FUNCTION_BYTES
        const pc = memory.readUInt16LE(call + CALL.pc) - word(entry)
        lines.push(`!  at ${debug?.functions[index].name ?? ""}_F${index} (pc:${pc})`)
    }
    return lines
}
