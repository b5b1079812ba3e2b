// Everything that leans on the insides of @devicescript/cli, which has no API: its compiler, its
// WebAssembly VM and its copy of jacdac-ts. All of it, like heap.ts and store.ts, holds for this one version.
import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname, join } from "node:path"
import { compileFunction } from "node:vm"
import { UserError } from "../../support/user-error"

export { heapInUse } from "./heap"

const SUPPORTED_VERSION = "2.16.4"

export interface BuildConfig {
    /** Goes into the program's own hardware configuration. */
    hwInfo: Record<string, string | number>
}

export interface DebugInfo {
    functions: { name: string; size: number }[]
    sources: { path: string; text?: string }[]
}

export interface Diagnostic {
    category: number
}

export interface ProjectError {
    filename: string
    messageText: string
}

export interface CompilerHost {
    read(path: string): string
    write(path: string, contents: unknown): void
    resolvePath(path: string): string
    relativePath(path: string): string
    log(message: string): void
    error(diagnostic: Diagnostic): void
    isBasicOutput(): boolean
    getFlags(): Record<string, boolean>
    getConfig(): BuildConfig
    verifyBytecode(binary: Uint8Array): void
}

interface Compiler {
    compileWithHost(
        file: string,
        host: CompilerHost
    ): { success: boolean; binary?: Uint8Array; dbg: DebugInfo }
    resolveBuildConfig(local: BuildConfig): BuildConfig
    formatDiagnostics(diagnostics: Diagnostic[], basic: boolean): string
    parseStackFrame(debug: DebugInfo, line: string): { markedLine: string }
}

interface Cli {
    compiler: Compiler
    /** These two add the project's `boards` and `services` folders to `local`. */
    compileBoards(folder: string, local: BuildConfig, errors: ProjectError[]): void
    compileServiceSpecs(folder: string, local: BuildConfig, errors: ProjectError[]): void
    /** Writes `core`, `drivers` and the rest into `node_modules`. */
    saveLibFiles(config: BuildConfig, options: object): Promise<void>
    vmFactory(): (options: object) => void
}

export interface VmHooks {
    now: () => number
    log: (line: string) => void
    /** Code 0 is `ds.restart()`. */
    panic: (code: number) => void
    message: (topic: string, data: Uint8Array) => void
    loadFlash: () => Uint8Array
    saveFlash: (contents: Uint8Array) => void
}

export interface Vm {
    HEAPU8: Uint8Array
    devsInit(): void
    devsDeploy(binary: Uint8Array): number
    devsGcStress(on: boolean): void
    /** Runs whatever is due, and returns the microseconds until more is. */
    _jd_em_process(): number
}

const require = createRequire(import.meta.url)
let loaded: Cli | undefined

function cliFolder(): string {
    return dirname(require.resolve("@devicescript/cli/package.json"))
}

export function cli(): Cli {
    if (loaded) return loaded
    const { version } = require("@devicescript/cli/package.json") as { version: string }
    if (version !== SUPPORTED_VERSION)
        throw new UserError(
            `cs162x needs @devicescript/cli ${SUPPORTED_VERSION}, but ${version} is installed`
        )
    const bundle = join(cliFolder(), "built/devicescript-cli.cjs")
    const source = `${readFileSync(bundle, "utf8")}
        return { compiler: require_devicescript_compiler_node(), vmFactory: require_devicescript_vm,
                 compileBoards, compileServiceSpecs, saveLibFiles }`
    const run = compileFunction(
        source,
        ["module", "exports", "require", "__filename", "__dirname"],
        { filename: bundle }
    )
    const module = { exports: {} }
    loaded = run.call(
        undefined,
        module,
        module.exports,
        createRequire(bundle),
        bundle,
        dirname(bundle)
    ) as Cli
    return loaded
}

type Evaluator = (...shadows: unknown[]) => ReturnType<Cli["vmFactory"]>

const LARGE_FRAME = 0xff
const TOPIC_OFFSET = 16
/** Where the runtime keeps `now_ms_long`, its 64-bit count of milliseconds since boot. */
const UPTIME_ADDRESS = 34952

let compiled: { evaluate: Evaluator; wasm: WebAssembly.Module } | undefined

function compileVm(shadows: string[]): NonNullable<typeof compiled> {
    const factory = cli().vmFactory().toString()
    const [, base64] = /"data:application\/octet-stream;base64,([^"]+)"/.exec(factory) ?? []
    return {
        evaluate: compileFunction(`return ${factory}`, shadows) as Evaluator,
        wasm: new WebAssembly.Module(Buffer.from(base64, "base64")),
    }
}

export function setUptime(vm: Vm, milliseconds: number): void {
    new DataView(vm.HEAPU8.buffer).setBigUint64(
        UPTIME_ADDRESS,
        BigInt(Math.round(milliseconds)),
        true
    )
}

/** In the last millisecond of 32 bits, every sleep ends at once. */
export function isAboutToWrap(vm: Vm): boolean {
    return new DataView(vm.HEAPU8.buffer).getInt32(UPTIME_ADDRESS, true) === -1
}

/** A fresh VM that reads its clock from `hooks` and runs only when it is told to. */
export function createVm(hooks: VmHooks): Vm {
    // The factory is evaluated again with its own Date, console and process.
    const shadows = {
        Date: { now: () => hooks.now() },
        console: { ...console, log: () => undefined },
        process: { ...process, argv: [], release: process.release, versions: process.versions },
        require,
        __dirname: cliFolder(),
        _scriptDir: cliFolder(),
    }
    const { evaluate, wasm } = (compiled ??= compileVm(Object.keys(shadows)))
    // Given its instance at once, the factory fills this object in before it returns.
    const vm = {
        instantiateWasm: (imports: WebAssembly.Imports, take: (made: object) => object) =>
            take(new WebAssembly.Instance(wasm, imports)),
    }
    evaluate(...Object.values(shadows))(vm)
    return Object.assign(vm as unknown as Vm, {
        dmesg: hooks.log,
        panicHandler: hooks.panic,
        flashLoad: hooks.loadFlash,
        flashSave: hooks.saveFlash,
        sendPacket(packet: Uint8Array): void {
            if (packet[2] !== LARGE_FRAME) return
            const end = packet.indexOf(0, TOPIC_OFFSET)
            hooks.message(
                Buffer.from(packet.subarray(TOPIC_OFFSET, end)).toString(),
                packet.subarray(end + 1)
            )
        },
    })
}

/** The VM's `JSON.stringify` escapes each byte of UTF-8 as if it were a character. */
export function parseVmJson(data: Uint8Array): unknown {
    const bytes = Buffer.from(data)
        .toString("latin1")
        .replace(/\\\\|\\u00([89a-f].)/g, (escape, hex?: string) =>
            hex ? String.fromCharCode(parseInt(hex, 16)) : escape
        )
    return JSON.parse(Buffer.from(bytes, "latin1").toString())
}
