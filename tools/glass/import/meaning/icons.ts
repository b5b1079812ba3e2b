// Gathers cells into icons, and icons into bar graphs.
import { BarModel, IconModel } from "../../model"
import { complain, describe } from "../cells"
import { groupBy } from "../groups"
import { cellOption } from "./choices"
import { Digit } from "./digits"
import { Meant } from "./meaning"
import { ownerOf } from "./pins"

const FIRST_STEP = /^(?!col(?:on)?\W*\d)(\p{L}[\p{L} _-]*?)([-_ ]?)1$/iu

/** The options that make each of these cells the point of the digit whose pin it shares. */
function asPoints(cells: Meant[], digits: Digit[], all: Meant[]): string {
    const options = cells.flatMap(meant => {
        const owner = ownerOf(meant, digits)
        return owner ? cellOption(meant, `${owner.number}DP`, all) : []
    })
    return options.join(" ") || cellOption(cells[0], "2DP", all)
}

export function iconsOf(all: Meant[], digits: Digit[]): IconModel[] {
    const uses = all.flatMap(meant => [...new Set(meant.icons)].map(name => ({ name, meant })))
    return [...groupBy(uses, use => use.name)].map(([name, found]) => {
        const twins = found.map(use => use.meant).filter(meant => !meant.isChosen)
        const [twin, second] = twins
        if (second)
            complain(
                second.cell,
                `it is also in ${describe(twin.cell)}. Say what each is, as in ${asPoints(twins, digits, all)} for points. Give ${cellOption(second, `icon:${name}`, [second])} if they are one icon, or ${cellOption(second, "none", [second])} if they are unused.`
            )
        return { name, wires: found.map(({ meant }) => meant.wire) }
    })
}

/**
 * Icons numbered from 1 after one word, such as battery1 to battery3. Makers number unrelated
 * icons S1 or T1, so a name that short makes a bar only if the user gave it, or gave it a frame.
 */
export function barsOf(icons: IconModel[], all: Meant[]): BarModel[] {
    const names = new Set(icons.map(icon => icon.name))
    const frames = all.filter(meant => meant.frameOf !== undefined)
    const isGiven = (icon: string): boolean =>
        all.some(
            ({ cell, icons, isChosen }) =>
                isChosen && icons.includes(icon) && !cell.text.endsWith(icon)
        )
    const bars = new Map<string, BarModel>()
    for (const first of names) {
        const [, name, gap] = FIRST_STEP.exec(first) ?? []
        const frame = frames.find(meant => meant.frameOf === name)?.icons[0]
        if (!name || !(/^\p{L}{3,}$/u.test(name) || frame || isGiven(first))) continue
        const steps: string[] = []
        while (names.has(`${name}${gap}${steps.length + 1}`))
            steps.push(`${name}${gap}${steps.length + 1}`)
        if (frame) bars.set(name, { name, steps, frame })
        else if (steps.length > 1) bars.set(name, { name, steps })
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
