// The glass that the benchmark redraws and starts.
import { segmentNames } from "../../../src/display/segments"
import { modelOf } from "../../../src/sim/models"
import { compile } from "../../boards/devs/compile"
import { Simulator } from "../../boards/simulator/simulator"
import { GlassModel, Wire } from "../../glass/model"
import { moduleText } from "../../glass/module"
import { partsOf } from "../../glass/parts"

export async function ovenModel(): Promise<GlassModel> {
    const simulator = await Simulator.start(await compile("examples/oven/main.ts"))
    simulator.runFor(1000)
    const glass = simulator.chips[0]?.glass
    if (!glass) throw new Error("the oven started no display")
    return glass
}

/** Adds digits and icons on free wires, a digit with a point for each two icons, until `total` wires are in use. */
export function filled(glass: GlassModel, chip: string, total: number): GlassModel {
    const { segs, coms } = modelOf(chip)
    const taken = new Set(partsOf(glass).flatMap(part => part.wires.map(String)))
    const free = Array.from({ length: segs * coms }, (_, bit): Wire => [
        Math.floor(bit / coms),
        bit % coms,
    ])
        .filter(wire => !taken.has(String(wire)))
        .slice(0, total - taken.size)
    const digits = [...glass.digits]
    const names = [...segmentNames(7), "dp"]
    while (free.length >= names.length + 2 * (digits.length - glass.digits.length + 1)) {
        const parts = Object.fromEntries(names.map(name => [name, free.splice(0, 1)]))
        digits.push({ number: digits.length + 1, size: 7, parts })
    }
    const icons = free.map((wire, index) => ({ name: `symbol${index}`, wires: [wire] }))
    return { ...glass, digits, rows: [], icons: [...glass.icons, ...icons] }
}

/** Source that declares `glass()`, as `cs162x glass` would write it. */
export function sourceOf(glass: GlassModel, chip: string): string {
    const options = {
        name: "glass",
        chip: chip.toLowerCase(),
        commons: modelOf(chip).coms,
        command: [],
    }
    return moduleText(glass, options)
}
