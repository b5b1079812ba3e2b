// Gives each entry of a table its SEG and COM on the chip.
import { modelOf } from "../../../../src/sim/models"
import { UserError } from "../../../support/user-error"
import { Wire } from "../../model"
import { complain, describe } from "../cells"
import { rangesOf, Report } from "../report"
import { isUnused } from "../words"
import { addressesPerSeg, COMS_PER_ADDRESS, lineOption } from "./select"
import { Entry, Heading, Table } from "./table"

export interface WiringOptions {
    /** The function's name, such as `cs1621`. */
    chip: string
    chips?: number
    firstSeg?: number
    reverse?: boolean
    /** The chip's COM for each of the table's, from the lowest number up. */
    coms?: number[]
    /** The chip's SEG for each of the table's other pins, from the lowest number up. */
    segs?: number[]
}

export interface Wiring {
    /** Refuses an entry that the chips cannot reach. */
    wireOf: (entry: Entry) => Wire
    commons: number
}

function inOrder(headings: Heading[]): Heading[] {
    return [...headings].sort((a, b) => a.number - b.number)
}

/** Such as "1 to 4, 9 to 12". */
function numbersOf(headings: Heading[]): string {
    return rangesOf(headings.map(({ number }) => number)).join(", ")
}

function requireOneEach(flag: string, lines: number[], headings: Heading[], what: string): void {
    if (lines.length !== headings.length)
        throw new UserError(
            `${flag} gives ${lines.length}, and the table has ${headings.length} ${what}: ${numbersOf(headings)}. Give one for each, in that order.`
        )
}

/** The chip's COM for each of the table's. */
function comsOf(table: Table, options: WiringOptions, report: Report): Map<number, number> {
    const coms = inOrder(table.coms)
    const name = options.chip.toUpperCase()
    const most = modelOf(name).coms
    const tooFew = `the ${name} has only ${most} COM lines`
    const larger = (needed: number): string =>
        needed > 16 ? "" : `; give a larger chip, as in --chip ${needed > 8 ? "cs1626" : "cs1622"}`
    if (options.coms) {
        const lines = options.coms
        const needed = Math.max(...lines) + 1
        requireOneEach("--coms", lines, coms, "COMs")
        if (needed > most)
            throw new UserError(`--coms names COM${needed - 1}, but ${tooFew}${larger(needed)}`)
        report.notes.push(
            `COMs ${numbersOf(coms)} of the table are the chip's ${lines.map(line => `COM${line}`).join(", ")}.`
        )
        return new Map(coms.map(({ number }, com) => [number, lines[com]]))
    }
    const base = Math.min(coms[0].number, 1)
    coms.forEach(({ cell, number }, com) => {
        if (number !== base + com)
            complain(
                cell,
                `COM${base + com} is missing before it. If the glass has none, give the chip's COM for each, as in --coms ${coms.map((_, line) => line).join()}.`
            )
        if (com >= most) complain(cell, tooFew + larger(coms.length))
    })
    const given = coms.map(({ number }) => table.chipComs.get(number) ?? -1)
    const lowest = Math.min(...given)
    const isGiven = lowest >= 0 && coms.every((_, com) => given.includes(lowest + com))
    const lines = coms.map((_, com) => (isGiven ? given[com] - lowest : com))
    report.notes.push(
        lines.every((line, com) => line === com)
            ? `COM${base} of the table is the chip's COM0. --coms and --segs give any other wiring.`
            : `The table's COMs are the chip's ${lines.map(line => `COM${line}`).join(", ")}, as its SEG headings say.`
    )
    return new Map(coms.map(({ number }, com) => [number, lines[com]]))
}

function usedPins({ entries }: Table): Set<Heading> {
    return new Set(entries.filter(({ cell }) => !isUnused(cell)).map(({ pin }) => pin))
}

/** COM pins that are left blank would each take a SEG line from the pins after them. */
function doubtEmptyPins(table: Table, pins: Heading[], report: Report): void {
    const used = usedPins(table)
    const empty = pins.filter(pin => !used.has(pin))
    const moveOthers = pins.slice(0, used.size).some(pin => !used.has(pin))
    if (!table.hasComPins && empty.length === table.coms.length && moveOthers)
        report.warnings.push(
            `Pins ${numbersOf(empty)} are empty, and each is given a SEG line. If they are the COM pins, give --segs 0-${used.size - 1}. If not, give --first-seg 0.`
        )
}

/** Where the other COMs have pins, a pin with little on it may be the last COM's, misspelt. */
function doubtLoneCom({ coms, pins, pinnedComs, entries }: Table, report: Report): void {
    const [com, other] = coms.filter(({ number }) => !pinnedComs.has(number))
    if (!com || other || !pinnedComs.size) return
    const lighting = new Set(
        entries
            .filter(entry => entry.com.number !== com.number && !isUnused(entry.cell))
            .map(({ pin }) => pin)
    )
    const pin = pins.find(pin => !lighting.has(pin))
    if (pin)
        report.warnings.push(
            `Only ${com.cell.text} has no pin, and pin ${pin.number} is given a SEG line. If it is that COM's, give ${lineOption("--skip", pin.cell, "column")}. If not, give --first-seg 0.`
        )
}

/** The user may count the pins that light nothing, or leave them all out. */
function givenSegs(table: Table, lines: number[], report: Report): Map<Heading, number> {
    const used = usedPins(table)
    const pins = inOrder(lines.length <= used.size ? [...used] : table.pins)
    requireOneEach("--segs", lines, pins, "pins besides its COM pins")
    report.notes.push(`Pins ${numbersOf(pins)} are SEG ${rangesOf(lines).join(", ")}.`)
    return new Map(pins.map((pin, index) => [pin, lines[index]]))
}

/** The SEG line on each pin. */
function segsOf(
    table: Table,
    coms: Map<number, number>,
    options: WiringOptions,
    report: Report
): Map<Heading, number> {
    const { chip, firstSeg, reverse } = options
    if (options.segs) return givenSegs(table, options.segs, report)
    const addresses = addressesPerSeg(chip)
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
                `Of two headings, ${describe(rival[0].cell)} is taken as the chip's, and ${describe(rival[1].cell)} as the glass's own; ${lineOption("--segs-from", rival[1].cell, "row")} takes the other.`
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
        `Pins ${numbersOf(pins)} are SEG${firstSeg ?? 0} upward; --first-seg and --reverse change that.`
    )
    const odd = [...table.seconds].find(
        ([pin, { number }]) =>
            ![pin.number, segs.get(pin)].includes(number) &&
            Math.floor(number / addresses) !== segs.get(pin)
    )
    if (odd && asNamed)
        report.warnings.push(
            `Pin ${odd[0].number} is taken to be on SEG${segs.get(odd[0])}, but ${describe(odd[1].cell)} may say otherwise. To go by those numbers, give ${lineOption(table.secondKind === "address" ? "--addresses-from" : "--segs-from", odd[1].cell, "row")}. To ignore them, give --first-seg 0.`
        )
    if (asNamed) doubtEmptyPins(table, pins, report)
    if (asNamed) doubtLoneCom(table, report)
    return segs
}

export function wiringOf(table: Table, options: WiringOptions, report: Report): Wiring {
    const { chips = 1 } = options
    const name = options.chip.toUpperCase()
    const each = modelOf(name).segs
    const coms = comsOf(table, options, report)
    const segs = segsOf(table, coms, options, report)
    const used = table.entries.filter(({ cell }) => !isUnused(cell))
    const needed =
        Math.floor(used.reduce((most, { pin }) => Math.max(most, segs.get(pin) ?? 0), 0) / each) + 1
    if (chips > 1)
        report.notes.push(`Each chip has ${each} SEG lines, so SEG${each} is SEG0 of the second.`)
    if (needed < chips)
        report.warnings.push(`Nothing is wired to chip ${chips}; give --chips ${needed}.`)
    const wireOf = ({ cell, com, pin }: Entry): Wire => {
        const seg =
            segs.get(pin) ?? complain(cell, "--segs gives its pin no SEG; give one for every pin")
        const end = chips > 1 ? `${chips} of the ${name} end` : `the ${name} ends`
        if (seg >= each * chips)
            complain(
                cell,
                `it is on SEG${seg}, but ${end} at SEG${each * chips - 1}. Give a larger --chip, or --chips ${Math.max(needed, Math.floor(seg / each) + 1)} if the glass is on several.`
            )
        return [seg, coms.get(com.number) ?? 0]
    }
    return { wireOf, commons: Math.max(...coms.values()) + 1 }
}
