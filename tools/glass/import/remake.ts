// What would be lost by writing a module over the one that is there.
import { joinCommand } from "../../support/shell-words"
import { printable } from "../../support/user-error"
import { GlassModel } from "../model"
import { recordedCommand } from "../module"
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
            const subject = flag === "--cell" || flag === "--field" ? value.split("=")[0] : ""
            const earlier = options.get(`${flag} ${subject}`)
            options.set(`${flag} ${subject}`, [earlier ?? [], typed(flag, value)].flat().join(" "))
        }
    }
    return options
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
    const [first] = glass.digits
    const leader = glass.icons.find(({ wires }) => String(wires) === String(first?.parts.b))
    if (leader && module.includes(`${JSON.stringify(leader.name)}: [`))
        warnings.push(
            `${leader.name} was an icon alone in the module that was replaced. It is a digit in this one, so a program counts each other digit one higher. To keep it as it was, give ${typed("--cell", `${leader.name}=icon:${leader.name}`)}.`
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
