import { existsSync, statSync } from "node:fs"
import { relative, resolve } from "node:path"
import { fileURLToPath } from "node:url"
import { setFlagsFromString } from "node:v8"
import { UserError } from "../../support/user-error"
import { digest, keep, recall } from "./cache"
import { Answers, Inputs, stillHold } from "./inputs"
import {
    BuildConfig,
    cli,
    CompilerHost,
    DebugInfo,
    Diagnostic,
    ProjectError,
    TypedProgram,
} from "./internals"
import { isLibrary } from "./log"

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
/** These shape every compile: the project's boards and services, and our own way of compiling. */
const SHAPING_FOLDERS = ["boards", "services"]
const SHAPING_TOOLS = ["compile.ts", "bundle.ts", "internals.ts"].map(name =>
    fileURLToPath(new URL(name, import.meta.url))
)
const STOCK_PACKAGE = "node_modules/@devicescript/core/package.json"
let prepared: { for: string; config: Promise<BuildConfig> } | undefined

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

/** The project's configuration, which is read again whenever its files have changed. */
export async function buildConfig(inputs = new Inputs()): Promise<BuildConfig> {
    for (const folder of SHAPING_FOLDERS) inputs.askFolder(folder)
    for (const tool of SHAPING_TOOLS) inputs.ask("text", tool)
    const state = digest(inputs.answers)
    if (prepared?.for !== state || !existsSync(STOCK_PACKAGE))
        prepared = { for: state, config: prepare() }
    return await prepared.config
}

export async function writeStockPackages(): Promise<void> {
    await buildConfig()
}

export function requireProgramFile(file: string): void {
    if (!existsSync(file) || !statSync(file).isFile()) throw new UserError(`${file}: no such file`)
    if (!/\.tsx?$/.test(file)) throw new UserError(`${file}: a program is a .ts file`)
}

/** Library files that have passed together are not checked again, unless the program may extend their types. */
function typeCheck(program: TypedProgram): Diagnostic[] {
    const files = program.getSourceFiles()
    const own = files.filter(file => !isLibrary(file.fileName))
    const library = files.filter(file => !own.includes(file))
    const key = ["checked", ...library.map(file => file.fileName + digest(file.text)).sort()]
    const isApart = own.every(
        ({ text }) =>
            /^(import|export)\b/m.test(text) && !/\bdeclare\s+(global|module)\b/.test(text)
    )
    const isChecked = isApart && recall(key)
    const faults = (isChecked ? own : files).flatMap(file => program.getSemanticDiagnostics(file))
    if (isApart && !isChecked && !faults.length) keep(key, true)
    return faults
}

async function compileAfresh(
    file: string,
    options: CompileOptions,
    inputs: Inputs
): Promise<Program> {
    const entry = resolve(file)
    const config = await buildConfig(inputs)
    inputs.ask("text", STOCK_PACKAGE)
    const hwInfo = { ...config.hwInfo }
    for (const [name, gpio] of Object.entries(options.pins ?? {})) hwInfo[`pins.${name}`] = gpio

    const { compiler } = cli()
    // The runtime's own archId has to stay, since `ds.isSimulator()` goes by it.
    const withArchId = (path: string, text: string): string =>
        options.archId === undefined || /@devicescript[\\/]core/.test(path)
            ? text
            : text.replaceAll('ds._dcfgString("archId")', JSON.stringify(options.archId))
    const errors: Diagnostic[] = []
    const notes = new Map<object, object>()
    const host: CompilerHost = {
        read(path) {
            const given = resolve(path) === entry ? options.source : undefined
            const text = given ?? inputs.ask("text", path)
            if (text === undefined) throw new Error(`${path} cannot be read`)
            return withArchId(path, text)
        },
        write: () => undefined,
        log: () => undefined,
        verifyBytecode: () => undefined,
        resolvePath: path => inputs.ask("realPath", path) ?? path,
        relativePath: path => relative(".", path),
        error: diagnostic => diagnostic.category === ERROR_CATEGORY && errors.push(diagnostic),
        isBasicOutput: () => true,
        getFlags: () => options.flags ?? {},
        getConfig: () => ({ ...config, hwInfo }),
        typeCheck,
        notesOn: target => notes.get(target) ?? notes.set(target, {}).get(target),
    }
    // The optimiser spends more time on the compiler's code than it saves in one compile.
    setFlagsFromString("--no-opt")
    let result
    try {
        result = compiler.compileWithHost(relative(".", entry), host)
    } finally {
        setFlagsFromString("--opt")
    }
    if (!result.success || !result.binary)
        throw new UserError(
            `${file} does not compile:\n${compiler.formatDiagnostics(errors, true)}`
        )
    return { binary: result.binary, debug: result.dbg }
}

/**
 * Compiles in memory with the stock compiler, so that builds can run side by side. The result is
 * kept, and used for as long as every answer that the file system gave to the compiler holds.
 */
export async function compile(file: string, options: CompileOptions = {}): Promise<Program> {
    if (options.source === undefined) requireProgramFile(file)
    const key = [resolve("."), resolve(file), options]
    const kept = recall(key) as { answers: Answers; program: Program } | undefined
    const inputs = new Inputs()
    try {
        if (kept && stillHold(kept.answers)) {
            inputs.answers.push(...kept.answers)
            return kept.program
        }
        const program = await compileAfresh(file, options, inputs)
        keep(key, { answers: inputs.answers, program })
        return program
    } finally {
        for (const [question, path] of inputs.answers)
            if (question !== "realPath") options.onRead?.(path)
    }
}
