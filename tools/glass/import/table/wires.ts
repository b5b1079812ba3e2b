// Gives each entry of a table its SEG and COM on the chip.
import { modelOf } from "../../../../src/sim/models"
import { Wire } from "../../model"
import { complain, describe } from "../cells"
import { Report } from "../report"
import { isUnused } from "../words"
import { Entry, Heading, Table } from "./table"

export interface WiringOptions {
    /** The function's name, such as `cs1621`. */
    chip: string
    chips?: number
    firstSeg?: number
    reverse?: boolean
}

export interface Wiring {
    /** Refuses an entry that the chips cannot reach. */
    wireOf: (entry: Entry) => Wire
    commons: number
}

const COMS_PER_ADDRESS = 4

function inOrder(headings: Heading[]): Heading[] {
    return [...headings].sort((a, b) => a.number - b.number)
}

/** Such as "1 to 4, 9 to 12". */
function rangesOf(pins: Heading[]): string {
    const runs: number[][] = []
    for (const { number } of pins) {
        const run = runs.at(-1)
        if (run && Math.abs(run[run.length - 1] - number) === 1) run[1] = number
        else runs.push([number])
    }
    return runs.map(run => run.join(" to ")).join(", ")
}

/** The chip's COM for each of the table's. */
function comsOf(table: Table, name: string, report: Report): Map<number, number> {
    const coms = inOrder(table.coms)
    const base = Math.min(coms[0].number, 1)
    const most = modelOf(name).coms
    coms.forEach(({ cell, number }, com) => {
        if (number !== base + com) complain(cell, `COM${base + com} is missing before it`)
        if (com >= most) complain(cell, `the ${name} has only ${most} COM lines; give --chip`)
    })
    const given = coms.map(({ number }) => table.chipComs.get(number) ?? -1)
    const lowest = Math.min(...given)
    const isGiven = lowest >= 0 && coms.every((_, com) => given.includes(lowest + com))
    const lines = coms.map((_, com) => (isGiven ? given[com] - lowest : com))
    report.notes.push(
        lines.every((line, com) => line === com)
            ? `COM${base} of the table is the chip's COM0.`
            : `The table's COMs are the chip's ${lines.map(line => `COM${line}`).join(", ")}, as its SEG headings say.`
    )
    return new Map(coms.map(({ number }, com) => [number, lines[com]]))
}

/** COM pins that are left blank would each take a SEG line from the pins after them. */
function doubtEmptyPins(table: Table, pins: Heading[], report: Report): void {
    const used = new Set(table.entries.filter(({ cell }) => !isUnused(cell)).map(({ pin }) => pin))
    const empty = pins.filter(pin => !used.has(pin))
    const moveOthers = pins.slice(0, used.size).some(pin => !used.has(pin))
    if (!table.hasComPins && empty.length === table.coms.length && moveOthers)
        report.warnings.push(
            `Pins ${rangesOf(empty)} are empty, and each is given a SEG line. If they are the COM pins, write each one's COM in it. If not, give --first-seg 0.`
        )
}

/** The SEG line on each pin. */
function segsOf(
    table: Table,
    coms: Map<number, number>,
    options: WiringOptions,
    report: Report
): Map<Heading, number> {
    const { chip, firstSeg, reverse } = options
    const addresses = modelOf(chip.toUpperCase()).coms / COMS_PER_ADDRESS
    const pins = inOrder(table.pins)
    const asNamed = firstSeg === undefined && !reverse
    if (asNamed && table.kind === "seg") {
        report.notes.push(
            "Its SEG numbers are taken as the chip's own; --first-seg and --reverse move them."
        )
        const rival = [...table.seconds].find(
            ([pin, { cell, number }]) => cell.key.startsWith("S") && number !== pin.number
        )
        if (rival)
            report.notes.push(
                `Of two headings, ${describe(rival[0].cell)} is taken as the chip's, and ${describe(rival[1].cell)} as the glass's own.`
            )
        return new Map(pins.map(pin => [pin, pin.number]))
    }
    const isAddress = ({ pin, com }: Entry): boolean =>
        pin.number % addresses === Math.floor((coms.get(com.number) ?? 0) / COMS_PER_ADDRESS)
    const areAddresses =
        table.entries.every(isAddress) || pins.every(pin => pin.number % addresses === 0)
    if (asNamed && table.kind === "address" && areAddresses) {
        report.notes.push(
            "Its addresses are taken as those of the chip's RAM; --first-seg moves them."
        )
        return new Map(pins.map(pin => [pin, Math.floor(pin.number / addresses)]))
    }
    if (reverse) pins.reverse()
    const segs = new Map(pins.map((pin, index) => [pin, (firstSeg ?? 0) + index]))
    report.notes.push(
        `Pins ${rangesOf(pins)} are SEG${firstSeg ?? 0} upward; --first-seg and --reverse change that.`
    )
    const odd = [...table.seconds].find(
        ([pin, { number }]) =>
            ![pin.number, segs.get(pin)].includes(number) &&
            Math.floor(number / addresses) !== segs.get(pin)
    )
    if (odd && asNamed)
        report.warnings.push(
            `Pin ${odd[0].number} is taken to be on SEG${segs.get(odd[0])}, but ${describe(odd[1].cell)} may say otherwise. Give --first-seg, or head those numbers SEG if they are the chip's lines.`
        )
    if (asNamed) doubtEmptyPins(table, pins, report)
    return segs
}

export function wiringOf(table: Table, options: WiringOptions, report: Report): Wiring {
    const { chips = 1 } = options
    const name = options.chip.toUpperCase()
    const each = modelOf(name).segs
    const coms = comsOf(table, name, report)
    const segs = segsOf(table, coms, options, report)
    const used = table.entries.filter(({ cell }) => !isUnused(cell))
    const needed =
        Math.floor(used.reduce((most, { pin }) => Math.max(most, segs.get(pin) ?? 0), 0) / each) + 1
    if (chips > 1)
        report.notes.push(`Each chip has ${each} SEG lines, so SEG${each} is SEG0 of the second.`)
    if (needed < chips)
        report.warnings.push(`Nothing is wired to chip ${chips}; give --chips ${needed}.`)
    const wireOf = ({ cell, com, pin }: Entry): Wire => {
        const seg = segs.get(pin) ?? 0
        const end = chips > 1 ? `${chips} of the ${name} end` : `the ${name} ends`
        if (seg >= each * chips)
            complain(
                cell,
                `it is on SEG${seg}, but ${end} at SEG${each * chips - 1}. Give a larger --chip, or --chips ${Math.max(needed, Math.floor(seg / each) + 1)} if the glass is on several.`
            )
        return [seg, coms.get(com.number) ?? 0]
    }
    return { wireOf, commons: coms.size }
}
