// What would be lost by writing a module over the one that is there.
import { joinCommand } from "../../support/shell-words"
import { printable } from "../../support/user-error"
import { GlassModel } from "../model"
import { recordedCommand } from "../module"
import { Digit } from "./meaning/digits"
import { listed, typed } from "./report"

/** Each option of a command with its value, and what a new value for it would share with that. */
function optionsIn(command: string[], takesValue: (flag: string) => boolean): Map<string, string> {
    const options = new Map<string, string>()
    for (let i = 2; i < command.length; i++) {
        const flag = command[i]
        const value = takesValue(flag) ? (command[++i] ?? "") : undefined
        if (value === undefined) options.set(flag, flag)
        else if (flag === "--letters")
            for (const pair of value.split(","))
                options.set(`${flag} ${pair.split("=")[0].trim().toUpperCase()}`, typed(flag, pair))
        else {
            const subject = ["--cell", "--field", "--skip"].includes(flag)
                ? value.split("=")[0]
                : ""
            const earlier = options.get(`${flag} ${subject}`)
            options.set(`${flag} ${subject}`, [earlier ?? [], typed(flag, value)].flat().join(" "))
        }
    }
    return options
}

function iconsOfPlain(module: string): string[] {
    const block = /^\s*icons: \{$([^]*?)^\s*\}/m.exec(module)?.[1] ?? ""
    return [...block.matchAll(/^\s*"?([^\\\n]+?)"?: \[\d+, \d+\],?$/gm)].map(([, name]) => name)
}

/** The value of `--cell` that keeps a cell from being more than an icon. */
export function asIconAlone(name: string): string {
    return `${name}=icon:${name}`
}

/** Cells such as 1BC that were read as digits unasked, and that the module has as icons alone. */
export function iconsMadeDigits(module: string, digits: Digit[]): string[] {
    const [plain, recorded] = [iconsOfPlain(module), recordedCommand(module) ?? []]
    return digits
        .flatMap(({ parts }) => parts.get("b") ?? [])
        .flatMap(({ icons, isChosen }) => (isChosen ? [] : icons))
        .filter(name => plain.includes(name) || recorded.includes(asIconAlone(name)))
}

/** Of a module of plain data, which records no command and may have been edited. */
function lossesOfPlain(module: string, glass: GlassModel): string[] {
    const fields = [...module.matchAll(/^\s*"?(.+?)"?: \{ first: \d+, length: \d+ \}/gm)]
    const lost = fields
        .filter(([, name]) => !glass.fields.some(field => field.name === name))
        .map(([, name]) => `the field ${name}`)
    const rows = /^\s*rows: \[(.*)\]/m.exec(module)?.[1]
    if (rows && !glass.rows.length) lost.push(`--rows ${rows.replaceAll(" ", "")}`)
    const bias = /^\s*(bias: "[^"]*")/m.exec(module)?.[1]
    if (bias) lost.push(`${bias}, which startDisplay also takes`)
    const warnings = lost.length
        ? [`The module that was replaced had ${listed(lost)}. This one has not.`]
        : []
    const gone = iconsOfPlain(module).filter(name => !glass.icons.some(icon => icon.name === name))
    if (gone.length)
        warnings.push(
            `The module that was replaced had ${listed(gone)} among its icons, and this one has not. For any that a program lights, give an option such as ${typed("--cell", asIconAlone(gone[0]))}.`
        )
    return warnings
}

export function losses(
    module: string,
    glass: GlassModel,
    command: string[],
    takesValue: (flag: string) => boolean
): string[] {
    const recorded = recordedCommand(module)
    if (!recorded) return lossesOfPlain(module, glass).map(printable)
    const given = optionsIn(command, takesValue)
    const lost = [...optionsIn(recorded, takesValue)]
        .filter(([subject]) => !given.has(subject) && !subject.startsWith("--out"))
        .map(([, option]) => option)
    if (!lost.length) return []
    return [
        printable(
            `The module that was replaced had ${lost.join(" ")}, and this one has not. To have it back, run: npx cs162x ${joinCommand(recorded)}`
        ),
    ]
}
