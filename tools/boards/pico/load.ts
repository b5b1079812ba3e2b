// Puts a program, or a bundled image, on an emulated Pico that is wired as it expects.
import { compile, Program } from "../devs/compile"
import { bytecodeUsage, Settings } from "../devs/store"
import { Simulator } from "../simulator/simulator"
import { UserError } from "../../support/user-error"
import {
    BOOT_ROM,
    readBootRom,
    readUf2,
    requireImages,
    RUNTIME,
    STORE_BYTES,
    STORE_OFFSET,
    storeIn,
} from "./images"
import { EmulatedPico, Wiring } from "./pico"
import { ALL_NAMES, NAMES_BEYOND_STOCK } from "./pins"
import { wiringOf } from "./trial"

export { PANEL_LINES } from "./pins"

export interface LoadOptions {
    /** The two files, if they are not in the environment or the cache. */
    runtime?: string
    bootrom?: string
    /** Milliseconds that the board has been on when the run starts. */
    uptime?: number
    /** How many milliseconds the run is to last, so that the trial run finds a late chip. */
    duration?: number
    /** Stored before the program starts. */
    settings?: Settings
}

export interface SourceOptions extends LoadOptions {
    /** Compiled in place of the file. */
    source?: string
    /** The default is what the program starts in the simulator. */
    wiring?: Wiring
}

/** As `devs bundle` does: the VM stores the program, and its flash becomes the Pico's store. */
async function withProgram(
    runtime: Uint8Array,
    program: Program,
    settings?: Settings
): Promise<Uint8Array> {
    const flash = runtime.slice()
    flash.fill(0xff, STORE_OFFSET, STORE_OFFSET + STORE_BYTES)
    flash.set((await Simulator.start(program, undefined, { settings })).flash, STORE_OFFSET)
    return flash
}

export async function wiringOfSource(file: string, options: SourceOptions = {}): Promise<Wiring> {
    const { source, settings, duration } = options
    const program = await compile(file, { source, pins: ALL_NAMES })
    return wiringOf(await Simulator.start(program, undefined, { settings }), duration)
}

/** A bundle's named pins have no numbers in the simulator, so they are taken as panel_pico's. */
export async function wiringOfBundle(flash: Uint8Array, duration?: number): Promise<Wiring> {
    return wiringOf(await Simulator.start(undefined, storeIn(flash).slice()), duration)
}

/** A bundle holds its own runtime, and runs exactly as it would be flashed. */
export async function picoForBundle(
    file: string,
    options: LoadOptions = {}
): Promise<EmulatedPico> {
    const [bootRom] = requireImages([BOOT_ROM, options.bootrom])
    const flash = readUf2(file)
    if (!bytecodeUsage(storeIn(flash)))
        throw new UserError(`${file} holds no program; \`devs bundle\` makes an image that does`)
    if (Object.keys(options.settings ?? {}).length)
        throw new UserError(`${file} runs as it would be flashed, so it takes no settings`)
    return new EmulatedPico({
        bootRom: readBootRom(bootRom),
        flash,
        wiring: await wiringOfBundle(flash, options.duration),
        uptime: options.uptime,
    })
}

export async function picoForSource(
    file: string,
    options: SourceOptions = {}
): Promise<EmulatedPico> {
    const [runtimePath, bootRomPath] = requireImages(
        [RUNTIME, options.runtime],
        [BOOT_ROM, options.bootrom]
    )
    const runtime = readUf2(runtimePath)
    const bootRom = readBootRom(bootRomPath)
    const program = await compile(file, { source: options.source, pins: NAMES_BEYOND_STOCK })
    const flash = await withProgram(runtime, program, options.settings)
    const wiring = options.wiring ?? (await wiringOfSource(file, options))
    return new EmulatedPico({
        bootRom,
        flash,
        wiring,
        debug: program.debug,
        uptime: options.uptime,
    })
}
