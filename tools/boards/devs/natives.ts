// What the VM lacks of a board's runtime: pins, a board's configuration, and its heap's size.
// The addresses and offsets hold for the version that cli() checks.
import { CALL, CONTEXT, functionOf } from "./fibers"
import { Natives } from "./wasm"

export interface BoardHooks {
    /** The board file, as the runtime reads it. */
    config: Uint8Array
    heapBytes: number
    /** The program is about to start, and the runtime has put the pins back. */
    starting(): void
    /** Returns false for a mode that the pin does not have. */
    setMode(gpio: number, mode: number): boolean
    /** Undefined in a mode that reads nothing. */
    read(gpio: number): number | undefined
    roleAdded(fullName: string): void
    /** A driver on I2C is starting. If this returns false, it finds nothing there, and throws. */
    i2cDriverStarts(): boolean
}

export const HOOKED = [
    "dcfg_get_next_entry",
    "dcfg_get_string",
    "devs_gc_add_chunk",
    "devs_gpio_init_dcfg",
    "jd_role_alloc",
    "meth1_GPIO_setMode",
    "prop_GPIO_value",
] as const

export const EXPOSED = [
    "dcfg_init",
    "devs_arg_int_defl",
    "devs_img_fun_name",
    "devs_value_from_double",
] as const

export type Inner = Natives<(typeof HOOKED | typeof EXPOSED)[number] | "malloc"> & {
    memory: WebAssembly.Memory
}

/** Where the runtime keeps the address of the board's configuration. */
const BOARD_CONFIG_ADDRESS = 33820
const PIN = { gpio: 13, mode: 14, bytes: 24 }

/** Gives the VM the board's configuration, and returns the stand-ins for its functions. */
export function boardNatives(inner: Inner, board: BoardHooks): Natives<(typeof HOOKED)[number]> {
    // The VM's memory never grows.
    const memory = Buffer.from(inner.memory.buffer)
    const word = (address: number): number => memory.readUInt32LE(address)
    const text = (address: number): string =>
        memory.toString("utf8", address, memory.indexOf(0, address))
    const store = (bytes: Uint8Array): number => {
        const address = inner.malloc(bytes.length)
        memory.set(bytes, address)
        return address
    }
    let context = 0
    let heap = 0
    let simulatorId = 0

    function nameOf(call: number): string {
        if (!call) return ""
        return text(
            inner.devs_img_fun_name(context + CONTEXT.image, functionOf(memory, context, call))
        )
    }

    /** Only `ds.isSimulator()` is told the truth. A stock driver's `init` asks that first. */
    function admitsToSimulating(): boolean {
        const call = context && word(context + CONTEXT.call)
        if (nameOf(call) !== "isSimulator") return false
        return nameOf(word(call + CALL.caller)) !== "init" || board.i2cDriverStarts()
    }

    function pinOf(value: number): number | undefined {
        const first = word(context + CONTEXT.pins)
        for (
            let pin = first;
            pin < first + memory[context + CONTEXT.pinCount] * PIN.bytes;
            pin += PIN.bytes
        )
            if (word(pin) === word(value) && word(pin + 4) === word(value + 4)) return pin
        return undefined
    }

    return {
        // The runtime hides the pins that parts use. Here they show, so that a clash can name both users.
        dcfg_get_next_entry: (prefix, previous) =>
            memory[prefix] ? inner.dcfg_get_next_entry(prefix, previous) : 0,
        dcfg_get_string(key, size) {
            if (!key || text(key) !== "archId") return inner.dcfg_get_string(key, size)
            if (!admitsToSimulating()) return inner.dcfg_get_string(key, size)
            if (size) memory.writeUInt32LE("wasm".length, size)
            return (simulatorId ||= store(Buffer.from("wasm\0")))
        },
        devs_gc_add_chunk(collector) {
            heap ||= inner.malloc(board.heapBytes)
            memory.fill(0, heap, heap + board.heapBytes)
            return inner.devs_gc_add_chunk(collector, heap, board.heapBytes)
        },
        devs_gpio_init_dcfg(started) {
            if (!context && !started) {
                inner.dcfg_init()
                memory.writeUInt32LE(store(board.config), BOARD_CONFIG_ADDRESS)
            }
            context = started
            board.starting()
            return inner.devs_gpio_init_dcfg(started)
        },
        jd_role_alloc(name, serviceClass) {
            board.roleAdded(text(name))
            return inner.jd_role_alloc(name, serviceClass)
        },
        meth1_GPIO_setMode() {
            const pin = pinOf(context + CONTEXT.self)
            const mode = inner.devs_arg_int_defl(context, 0, -1)
            // The VM's own throws whatever it is asked.
            if (!pin || !board.setMode(memory[pin + PIN.gpio], mode))
                return inner.meth1_GPIO_setMode(context)
            return (memory[pin + PIN.mode] = mode)
        },
        prop_GPIO_value(result, _, self) {
            const pin = pinOf(self)
            const level = pin && board.read(memory[pin + PIN.gpio])
            return level === undefined
                ? inner.prop_GPIO_value(result, context, self)
                : inner.devs_value_from_double(result, level)
        },
    }
}
