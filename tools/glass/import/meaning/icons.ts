// Gathers cells into icons, and icons into bar graphs.
import { BarModel, IconModel } from "../../model"
import { complain, describe } from "../cells"
import { groupBy } from "../groups"
import { listed, Report } from "../report"
import { MAYBE_UNUSED } from "../words"
import { cellOption } from "./choices"
import { asIcon, Digit } from "./digits"
import { Meant } from "./meaning"
import { hasMark, ownerOf } from "./pins"

const STEP = /^(?!col(?:on)?\W*\d)(\p{L}[\p{L} _-]*?)[-_ ]?(\d+)$/iu

/** The options that make each of these cells the point of the digit whose pin it shares. */
function asPoints(cells: Meant[], digits: Digit[], all: Meant[]): string {
    const owners = cells.map(meant => ownerOf(meant, digits))
    const options = owners.flatMap((owner, i) =>
        owner && owners.indexOf(owner) === i && !hasMark(owner, "dp", all)
            ? cellOption(cells[i], `${owner.number}DP`, all)
            : []
    )
    return options.length && !MAYBE_UNUSED.test(cells[0].cell.key)
        ? `If they are points, give ${options.join(" ")}. `
        : ""
}

export function iconsOf(all: Meant[], digits: Digit[]): IconModel[] {
    const uses = all.flatMap(meant => [...new Set(meant.icons)].map(name => ({ name, meant })))
    return [...groupBy(uses, use => use.name)].map(([name, found]) => {
        const twins = found
            .map(use => use.meant)
            .filter(meant => !meant.isChosen && !meant.parts.length)
        const [twin, second] = twins
        if (second)
            complain(
                second.cell,
                `it is also in ${describe(twin.cell)}. ${asPoints(twins, digits, all)}Give ${cellOption(second, `icon:${name}`, [second])} if they are one icon, or ${cellOption(second, "none", [second])} if they are unused. To tell them apart, name each, as in ${cellOption(second, "NAME", all)}.`
            )
        return { name, wires: found.map(({ meant }) => meant.wire) }
    })
}

/**
 * Icons numbered from 0 or 1 after one word, such as battery1 to battery3. Makers number unrelated
 * icons S1 or T1, so a name that short makes a bar only if the user gave it, or gave it a frame.
 */
export function barsOf(icons: IconModel[], all: Meant[], report: Report): BarModel[] {
    const frames = all.filter(meant => meant.frameOf !== undefined)
    const isGiven = (icon: string): boolean =>
        all.some(
            ({ cell, icons, isChosen }) =>
                isChosen && icons.includes(icon) && !cell.text.endsWith(icon)
        )
    const bars = new Map<string, BarModel>()
    const numbered = icons.flatMap(({ name: icon }) => {
        const [, name, number] = STEP.exec(icon) ?? []
        const isFrame = frames.some(meant => meant.icons[0] === icon)
        const isApart =
            Number(number) === 0 &&
            !isGiven(icon) &&
            all.some(meant => meant.isChosen && meant.icons.includes(icon))
        return name && !isFrame && !isApart ? [{ icon, name, number: Number(number) }] : []
    })
    for (const [name, found] of groupBy(numbered, step => step.name)) {
        const stepAt = (number: number): string | undefined =>
            found.find(step => step.number === number)?.icon
        const steps = [stepAt(0) ?? []].flat()
        for (let number = 1, step; (step = stepAt(number)); number++) steps.push(step)
        const frame = frames.find(meant => meant.frameOf === name)?.icons[0]
        const isBar = /^\p{L}{3,}$/u.test(name) || isGiven(stepAt(1) ?? "")
        if (!stepAt(1) || !(frame || (isBar && steps.length > 1))) continue
        bars.set(name, frame ? { name, steps, frame } : { name, steps })
        const isLeftOut = ({ icons: [icon], isChosen }: Meant): boolean =>
            !isChosen && !steps.includes(icon) && found.some(step => step.icon === icon)
        const left = all.filter(isLeftOut)
        if (left.length)
            report.warnings.push(
                `The bar ${name} ends at ${steps.at(-1)}, without ${listed(left.map(({ icons }) => icons[0]))}. If a cell has another name for the next step, give --cell NAME=${name}${steps.length + Number(!stepAt(0))}. If the bar ends there, give ${left.map(meant => asIcon(meant, all)).join(" ")}.`
            )
        const [zero] = all.filter(
            meant => !meant.isChosen && meant.icons[0] === stepAt(0) && stepAt(0)
        )
        if (zero && !frame)
            report.notes.push(
                `${steps[0]} is the lowest step of ${name}. If it is the frame, give ${cellOption(zero, `frame:${name}`, all)}; if neither, ${asIcon(zero, all)}.`
            )
    }
    for (const { cell, frameOf = "" } of frames)
        if (!bars.has(frameOf))
            complain(
                cell,
                `it is to frame the bar ${frameOf}, but no icon is called ${frameOf}1. Name the steps, as in --cell NAME=${frameOf}1.`
            )
    return [...bars.values()]
}

/** Makes the cells that frame one bar one icon. */
export function joinFrames(all: Meant[]): void {
    const frames = all.filter(meant => meant.frameOf !== undefined)
    for (const [first, ...others] of groupBy(frames, meant => meant.frameOf).values())
        for (const other of others) other.icons.unshift(first.icons[0])
}
