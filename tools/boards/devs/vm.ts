// The CLI's WebAssembly VM, on our own clock. The addresses hold for the version that cli() checks.
import { createRequire } from "node:module"
import { compileFunction } from "node:vm"
import { cli, cliFolder } from "./internals"
import { BoardHooks, boardNatives, EXPOSED, HOOKED, Inner } from "./natives"
import { Hookable, makeHookable } from "./wasm"

export interface VmHooks {
    now: () => number
    log: (line: string) => void
    /** Code 0 is `ds.restart()`. */
    panic: (code: number) => void
    message: (topic: string, data: Uint8Array) => void
    /** A Jacdac frame. */
    frame: (frame: Uint8Array) => void
    loadFlash: () => Uint8Array
    saveFlash: (contents: Uint8Array) => void
}

export interface Vm {
    HEAPU8: Uint8Array
    devsInit(): void
    devsSetDeviceId(hex: string): void
    devsDeploy(binary: Uint8Array): number
    devsGcStress(on: boolean): void
    /** Runs whatever is due, and returns the microseconds until more is. */
    _jd_em_process(): number
    _jd_em_frame_received(address: number): number
    _malloc(size: number): number
    _free(address: number): void
}

/** A role as the runtime keeps it. */
export interface VmRole {
    /** With its hints, as in `relay_0[int:0]` or `room?min=-40`. */
    fullName: string
    serviceClass: number
    bound: boolean
}

type Evaluator = (...shadows: unknown[]) => (vm: object) => void

const LARGE_FRAME = 0xff
const TOPIC_OFFSET = 16
/** Where the runtime keeps `now_ms_long`, its 64-bit count of milliseconds since boot. */
const UPTIME_ADDRESS = 34952
/** Where it keeps the address of its role manager. */
const ROLE_MANAGER_ADDRESS = 33796
const FIRST_ROLE = 12
const ROLE = { next: 0, name: 4, serviceClass: 8, service: 16 }

let compiled: { evaluate: Evaluator; wasm: Hookable<(typeof HOOKED)[number]> } | undefined

function compileVm(shadows: string[]): NonNullable<typeof compiled> {
    const factory = cli().vmFactory().toString()
    const [, base64] = /"data:application\/octet-stream;base64,([^"]+)"/.exec(factory) ?? []
    return {
        evaluate: compileFunction(`return ${factory}`, shadows) as Evaluator,
        wasm: makeHookable(Buffer.from(base64, "base64"), HOOKED, EXPOSED),
    }
}

/** A fresh VM that reads its clock from `hooks` and runs only when it is told to. */
export function createVm(hooks: VmHooks | (VmHooks & BoardHooks)): Vm {
    // The factory is evaluated again with its own Date, console and process.
    const shadows = {
        Date: { now: () => hooks.now() },
        console: { ...console, log: () => undefined, error: () => undefined },
        process: { ...process, argv: [], release: process.release, versions: process.versions },
        require: createRequire(import.meta.url),
        __dirname: cliFolder(),
        _scriptDir: cliFolder(),
    }
    const { evaluate, wasm } = (compiled ??= compileVm(Object.keys(shadows)))
    // Given its instance at once, the factory fills this object in before it returns.
    const vm = {
        instantiateWasm(imports: WebAssembly.Imports, take: (made: object) => object): object {
            // The VM leaves out the last byte of its flash, and so would eat the program over many boots.
            const save = imports.env.em_flash_save as (start: number, size: number) => void
            imports.env.em_flash_save = (start: number, size: number): void => save(start, size + 1)
            const instance = new WebAssembly.Instance(wasm.module, imports)
            const inner = instance.exports as Inner
            wasm.hook(instance, "config" in hooks ? boardNatives(inner, hooks) : inner)
            return take(instance)
        },
    }
    evaluate(...Object.values(shadows))(vm)
    return Object.assign(vm as unknown as Vm, {
        dmesg: hooks.log,
        panicHandler: hooks.panic,
        flashLoad: hooks.loadFlash,
        flashSave: hooks.saveFlash,
        sendPacket(packet: Uint8Array): void {
            if (packet[2] !== LARGE_FRAME) return hooks.frame(packet)
            const end = packet.indexOf(0, TOPIC_OFFSET)
            hooks.message(
                Buffer.from(packet.subarray(TOPIC_OFFSET, end)).toString(),
                packet.subarray(end + 1)
            )
        },
    })
}

function memoryOf(vm: Vm): Buffer {
    return Buffer.from(vm.HEAPU8.buffer)
}

export function setUptime(vm: Vm, milliseconds: number): void {
    memoryOf(vm).writeBigUInt64LE(BigInt(Math.round(milliseconds)), UPTIME_ADDRESS)
}

/** The VM handles it the next time that it runs. */
export function giveFrame(vm: Vm, frame: Uint8Array): void {
    const address = vm._malloc(frame.length + 4)
    vm.HEAPU8.set(frame, address)
    vm._jd_em_frame_received(address)
    vm._free(address)
}

export function rolesOf(vm: Vm): VmRole[] {
    const memory = memoryOf(vm)
    const word = (address: number): number => memory.readUInt32LE(address)
    const roles: VmRole[] = []
    for (let at = word(word(ROLE_MANAGER_ADDRESS) + FIRST_ROLE); at; at = word(at + ROLE.next)) {
        const name = word(at + ROLE.name)
        roles.push({
            fullName: memory.toString("utf8", name, memory.indexOf(0, name)),
            serviceClass: word(at + ROLE.serviceClass),
            bound: word(at + ROLE.service) !== 0,
        })
    }
    return roles
}
