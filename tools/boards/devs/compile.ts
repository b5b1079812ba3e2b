import { existsSync, readFileSync, realpathSync, statSync } from "node:fs"
import { relative, resolve } from "node:path"
import { UserError } from "../../support/user-error"
import { BuildConfig, cli, DebugInfo, Diagnostic, ProjectError } from "./internals"

export interface Program {
    binary: Uint8Array
    debug: DebugInfo
}

export interface CompileOptions {
    /** Compiler flags, such as `allFunctions`. */
    flags?: Record<string, boolean>
    /** Pin names for the program to bring with it, as a board file would give them. */
    pins?: Record<string, number>
    /** What the program reads as the processor, such as `esp32c3`. It still knows that it is simulated. */
    archId?: string
    /** Compiled in place of the file, which then need not exist. */
    source?: string
    /** Called with each file that the compiler looks for, whether or not it is there. */
    onRead?: (path: string) => void
}

const ERROR_CATEGORY = 1
let prepared: Promise<BuildConfig> | undefined

/** Reads the project in the working folder, and writes the stock packages that it imports. */
async function prepare(): Promise<BuildConfig> {
    const local = { hwInfo: {} }
    const errors: ProjectError[] = []
    cli().compileServiceSpecs(resolve("."), local, errors)
    cli().compileBoards(resolve("."), local, errors)
    if (errors.length)
        throw new UserError(
            errors.map(error => `${error.filename}: ${error.messageText}`).join("\n")
        )
    const buildConfig = cli().compiler.resolveBuildConfig(local)
    await cli().saveLibFiles(buildConfig, {})
    return buildConfig
}

export async function writeStockPackages(): Promise<void> {
    await (prepared ??= prepare())
}

function realPath(path: string): string {
    try {
        return realpathSync(path)
    } catch {
        return resolve(path)
    }
}

export function requireProgramFile(file: string): void {
    if (!existsSync(file) || !statSync(file).isFile()) throw new UserError(`${file}: no such file`)
    if (!/\.tsx?$/.test(file)) throw new UserError(`${file}: a program is a .ts file`)
}

/** Compiles in memory with the stock compiler, so that builds can run side by side. */
export async function compile(file: string, options: CompileOptions = {}): Promise<Program> {
    const entry = resolve(file)
    if (options.source === undefined) requireProgramFile(file)
    const config = await (prepared ??= prepare())
    const hwInfo = { ...config.hwInfo }
    for (const [name, gpio] of Object.entries(options.pins ?? {})) hwInfo[`pins.${name}`] = gpio

    const { compiler } = cli()
    // The runtime's own archId has to stay, since `ds.isSimulator()` goes by it.
    const withArchId = (path: string, text: string): string =>
        options.archId === undefined || /@devicescript[\\/]core/.test(path)
            ? text
            : text.replaceAll('ds._dcfgString("archId")', JSON.stringify(options.archId))
    const errors: Diagnostic[] = []
    const result = compiler.compileWithHost(relative(".", entry), {
        read(path) {
            if (options.source !== undefined && resolve(path) === entry)
                return withArchId(path, options.source)
            options.onRead?.(resolve(path))
            return withArchId(path, readFileSync(path, "utf8").replace(/^\ufeff/, ""))
        },
        write: () => undefined,
        log: () => undefined,
        verifyBytecode: () => undefined,
        resolvePath: realPath,
        relativePath: path => relative(".", path),
        error: diagnostic => diagnostic.category === ERROR_CATEGORY && errors.push(diagnostic),
        isBasicOutput: () => true,
        getFlags: () => options.flags ?? {},
        getConfig: () => ({ ...config, hwInfo }),
    })
    if (!result.success || !result.binary)
        throw new UserError(
            `${file} does not compile:\n${compiler.formatDiagnostics(errors, true)}`
        )
    return { binary: result.binary, debug: result.dbg }
}
