// The VM's fibers, read from its memory. The offsets hold for the version that cli() checks.
import { DebugInfo } from "./internals"

export const CONTEXT = { pinCount: 74, self: 88, image: 228, call: 232, fibers: 240, pins: 296 }
const FIBER = { next: 0, wakeTime: 24, call: 40 }
export const CALL = { pc: 4, caller: 12, function: 16 }
/** Where an image's header gives the start of its table of functions. */
const FUNCTION_TABLE = 32
const FUNCTION_BYTES = 16

/** Which of the program's functions a call is in. */
export function functionOf(memory: Buffer, context: number, call: number): number {
    const image = memory.readUInt32LE(context + CONTEXT.image)
    const table = image + memory.readUInt32LE(image + FUNCTION_TABLE)
    return (memory.readUInt32LE(call + CALL.function) - table) / FUNCTION_BYTES
}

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
    const lines: string[] = []
    for (let { call } = next; call; call = word(call + CALL.caller)) {
        const index = functionOf(memory, context, call)
        const pc = memory.readUInt16LE(call + CALL.pc) - word(word(call + CALL.function))
        lines.push(`!  at ${debug?.functions[index].name ?? ""}_F${index} (pc:${pc})`)
    }
    return lines
}
