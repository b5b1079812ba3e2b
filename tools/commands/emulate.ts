import { Command } from "commander"
import { DEFAULT_PROGRAM, withPlayOptions } from "./options"
import { play, PlayOptions } from "../views/terminal/play"
import { writeWholeFile } from "../support/write-file"
import { BOOT_ROM, readBootRom, readUf2, requireImages, RUNTIME } from "../boards/pico/images"
import { compileForPico, wiringOfBundle, wiringOfSource, withProgram } from "../boards/pico/load"
import { EmulatedPico, Wiring } from "../boards/pico/pico"

export interface EmulateOptions extends PlayOptions {
    runtime?: string
    bootrom?: string
    vcd?: string
}

/** A bundle holds its own runtime, and runs exactly as it would be flashed. */
export async function picoForBundle(file: string, bootRomFlag?: string): Promise<EmulatedPico> {
    const [bootRom] = requireImages([BOOT_ROM, bootRomFlag])
    const flash = readUf2(file)
    return new EmulatedPico({
        bootRom: readBootRom(bootRom),
        flash,
        wiring: await wiringOfBundle(flash),
    })
}

interface SourceOptions extends Pick<EmulateOptions, "runtime" | "bootrom"> {
    /** Compiled in place of the file. */
    source?: string
    /** The default is what the file starts in the simulator. */
    wiring?: Wiring
}

export async function picoForSource(file: string, options: SourceOptions): Promise<EmulatedPico> {
    const [runtimePath, bootRomPath] = requireImages(
        [RUNTIME, options.runtime],
        [BOOT_ROM, options.bootrom]
    )
    const runtime = readUf2(runtimePath)
    const bootRom = readBootRom(bootRomPath)
    const program = await compileForPico(file, options.source)
    const flash = await withProgram(runtime, program)
    const wiring = options.wiring ?? (await wiringOfSource(file))
    return new EmulatedPico({ bootRom, flash, wiring, debug: program.debug })
}

export async function emulate(file: string, options: EmulateOptions): Promise<void> {
    const pico = /\.uf2$/i.test(file)
        ? await picoForBundle(file, options.bootrom)
        : await picoForSource(file, options)
    if (!pico.chips.length)
        console.error("The program starts no chip in its first seconds, so no pins are checked.")
    const waveform = options.vcd === undefined ? undefined : pico.record()
    try {
        await play(pico, options)
    } finally {
        // The waveform of a failed run is the one most wanted.
        if (waveform && options.vcd)
            writeWholeFile(options.vcd, waveform.text(pico.machine.clock.micros))
    }
    const longest = pico.timings.reduce((most, frame) => Math.max(most, frame.longestPulse), 0)
    console.log(
        `${pico.timings.length} frames, no violation; the longest WR pulse was ${longest.toFixed(1)} µs`
    )
}

export function addEmulate(cli: Command): void {
    withPlayOptions(cli.command("emulate"))
        .description(
            "run a program on an emulated Pico and check every edge against the datasheets"
        )
        .argument("[file]", "the program, or a bundled .uf2", DEFAULT_PROGRAM)
        .option("--vcd <file>", "write the waveform, for PulseView or GTKWave")
        .option(
            `${RUNTIME.flag} <file>`,
            `${RUNTIME.what} (default: $${RUNTIME.variable}, then the cache)`
        )
        .option(
            `${BOOT_ROM.flag} <file>`,
            `${BOOT_ROM.what} (default: $${BOOT_ROM.variable}, then the cache)`
        )
        .action(emulate)
}
