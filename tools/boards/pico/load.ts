// Puts a program, or a bundled image, on an emulated Pico that is wired as it expects.
import { existsSync } from "node:fs"
import { UserError } from "../../support/user-error"
import { BoardOptions } from "../board"
import { compile, Program } from "../devs/compile"
import { Simulator } from "../simulator/simulator"
import { flashFor, readBundle } from "./bundle"
import { BOOT_ROM, readBootRom, readUf2, requireImages, RUNTIME } from "./images"
import { EmulatedPico } from "./pico"
import { Wiring, wiringOf } from "./trial"

export { PANEL_LINES } from "./pins"

export interface LoadOptions extends BoardOptions {
    /** The two files, if they are not in the environment or the cache. */
    runtime?: string
    bootrom?: string
    /** How many milliseconds the run is to last, so that the trial run finds a late chip. */
    duration?: number
}

export interface SourceOptions extends LoadOptions {
    /** Compiled in place of the file. */
    source?: string
    /** The default is the board that the program imports, or else a plain Pico. */
    board?: string
    /** The default is what the program starts in the simulator. */
    wiring?: Wiring
}

export async function tryOut(
    program: Program,
    { settings, duration }: LoadOptions = {}
): Promise<Wiring> {
    return wiringOf(await Simulator.start(program, undefined, { settings }), program, duration)
}

function requirePico({ board }: Program): void {
    if (board.archId !== "rp2040")
        throw new UserError(
            `the board ${board.name} is an ${board.archId}, and the emulator can run only an rp2040. \`cs162x sim\` runs it with that processor's tick and heap, or --board can name a Pico's board that has the same pin names`
        )
}

/** A bundle holds its own runtime, and runs exactly as it would be flashed. */
export async function picoForBundle(
    file: string,
    options: LoadOptions = {}
): Promise<EmulatedPico> {
    const [bootRom] = requireImages([BOOT_ROM, options.bootrom])
    const { flash, program, settings } = readBundle(file)
    requirePico(program)
    if (Object.keys(options.settings ?? {}).length)
        throw new UserError(`${file} runs as it would be flashed, so it takes no settings`)
    const wiring = await tryOut(program, { ...options, settings })
    return new EmulatedPico({ ...options, bootRom: readBootRom(bootRom), flash, program, wiring })
}

export async function picoForSource(
    file: string,
    options: SourceOptions = {}
): Promise<EmulatedPico> {
    const { source, board, settings } = options
    const images = (): string[] =>
        requireImages([RUNTIME, options.runtime], [BOOT_ROM, options.bootrom])
    // Nobody should fetch the images for a board that they cannot run.
    if (source === undefined && !existsSync(file)) images()
    const program = await compile(file, { source, board, fallbackBoard: "pico" })
    requirePico(program)
    const [runtime, bootRom] = images()
    return new EmulatedPico({
        ...options,
        flash: await flashFor(readUf2(runtime), program, settings),
        bootRom: readBootRom(bootRom),
        program,
        wiring: options.wiring ?? (await tryOut(program, options)),
    })
}
