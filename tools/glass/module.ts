// Writes a glass as TypeScript.
import { transformSync } from "esbuild"
import { modelOf } from "../../src/sim/models"
import { PlainGlass } from "./plain"
import { packLines } from "../support/pack-lines"
import { UserError } from "../support/user-error"

export interface ModuleOptions {
    name: string
    chip: string
}

const INDENT = "    "
/** With a comma and a space after each item. */
const WIDTH = 86
const PLAIN_WORD = /^[A-Za-z][A-Za-z\d_]*$/

/** Whatever could end the string, or hide from a reader, is escaped. */
function quoted(text: string): string {
    const escape = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`
    return JSON.stringify(text).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escape)
}

function literal(value: unknown): string {
    if (typeof value === "string") return quoted(value)
    if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`
    return typeof value === "number"
        ? String(value)
        : `{ ${properties(value as object).join(", ")} }`
}

function propertyName(key: string): string {
    // Written plainly, it would get the type of every object's own `constructor`.
    if (key === "constructor") return `["constructor" as string]`
    return PLAIN_WORD.test(key) ? key : quoted(key)
}

function properties(object: object): string[] {
    return Object.entries(object).map(([key, value]) => `${propertyName(key)}: ${literal(value)}`)
}

function block(open: string, lines: string[], close: string): string[] {
    return [open, ...lines.map(line => INDENT + line), close]
}

function filled(items: string[]): string[] {
    return packLines(items, item => item.length + 2, WIDTH).map(line => line.join(", ") + ",")
}

export function requireFunctionName({ name, chip }: ModuleOptions): void {
    let usable = /^[A-Za-z_$][\w$]*$/.test(name) && ![chip, "Glass", "undefined"].includes(name)
    try {
        if (usable) transformSync(`export function ${name}() {}`, { format: "esm" })
    } catch {
        usable = false
    }
    if (!usable) throw new UserError(`--name ${quoted(name)} cannot name the function; try myGlass`)
}

export function moduleText(
    glass: PlainGlass,
    commons: number,
    { name, chip }: ModuleOptions
): string {
    const body = [`chip: ${chip}(),`]
    if (modelOf(chip.toUpperCase()).coms === 4 && commons < 4)
        body.push(`commons: ${Math.max(commons, 2)},`)
    body.push(
        ...block(
            "digits: [",
            glass.digits.flatMap(digit => block("{", filled(properties(digit)), "},")),
            "],"
        )
    )
    if (glass.rows) body.push(`rows: ${literal(glass.rows)},`)
    for (const key of ["icons", "fields", "bars"] as const) {
        const lines = properties(glass[key] ?? {}).map(line => line + ",")
        if (lines.length) body.push(...block(`${key}: {`, lines, "},"))
    }
    return [
        `import { ${chip}, Glass } from "devicescript-cs162x"`,
        "",
        "/** Imported by `cs162x glass`. Digits run left to right, and each wire is [SEG, COM]. */",
        ...block(
            `export function ${name}(): Glass {`,
            ["// prettier-ignore", ...block("return {", body, "}")],
            "}"
        ),
        "",
    ].join("\n")
}
