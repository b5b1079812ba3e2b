import { BOOT_ROM, readBootRom, readUf2, requireImages, RUNTIME } from "../emulator/images"
import { compileForPico, PANEL_LINES, withProgram } from "../emulator/load"
import { EmulatedPico, Wiring } from "../emulator/pico"

/** Generated programs are compiled as if they stood here. */
export const GENERATED_ENTRY = "test/programs/generated.ts"

export function oneChip(name: string): Wiring {
    return { chips: [{ name, ...PANEL_LINES }], keys: [] }
}

/** Puts a program on a fresh emulated Pico. */
export async function picoWith(source: string, wiring: Wiring): Promise<EmulatedPico> {
    const [runtime, bootRom] = requireImages([RUNTIME], [BOOT_ROM])
    const program = await compileForPico(GENERATED_ENTRY, source)
    const flash = await withProgram(readUf2(runtime), program)
    return new EmulatedPico({ bootRom: readBootRom(bootRom), flash, wiring, debug: program.debug })
}

const LONGEST_RUN_MS = 60_000

/** Runs until the program logs "done", and returns its log. */
export function runToEnd(pico: EmulatedPico): string[] {
    const log: string[] = []
    pico.on("log", line => log.push(line.text))
    if (!pico.runFor(LONGEST_RUN_MS, () => log.at(-1) === "done"))
        throw new Error(`${pico.crash ?? "the program did not finish"}:\n${log.join("\n")}`)
    return log
}
