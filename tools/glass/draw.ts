// Glass as text, for a terminal.
import { columnsOf, filled, padded } from "../support/columns"
import { packLines } from "../support/pack-lines"
import { printable } from "../support/user-error"
import { Bar, partlyLit, runsOf, symbolsOf } from "./arrange"
import { drawDigit } from "./draw-digit"
import { DigitModel, GlassModel } from "./model"
import { isLit, litByDigit, Part, partsOf, Picture } from "./parts"
import { readFields } from "./read"

export interface DrawOptions {
    /** The most columns that a line may take, with the box. The default is 80. */
    width?: number
    /** Past this many lines it draws less, and says so. It may still need more. */
    height?: number
    /** Lines of text to centre under a digit. */
    labels?: (digit: DigitModel) => string[]
    /** Draws a short bar graph as a bar too, and not as its steps' names. */
    everyBar?: boolean
}

/** Lines of one width. */
type Block = string[]

const BOX = { columns: 4, lines: 2 }
const NARROWEST = 10
const BETWEEN_FIELDS = "┊"
const FIELD_GOES_ON = "»"
/** A plain bar of up to this many steps is listed by its steps' names. */
const MOST_NAMED_STEPS = 3
/** Largest first. */
const SIZES = [
    { isWide: true, gap: " " },
    { isWide: false, gap: " " },
    { isWide: false, gap: "" },
]

export function boxed(lines: string[]): string[] {
    const width = Math.max(0, ...lines.map(columnsOf))
    const edge = "─".repeat(width + 2)
    return [`┌${edge}┐`, ...lines.map(line => `│ ${padded(line, width)} │`), `└${edge}┘`]
}

function widthOf(block: Block): number {
    return columnsOf(block[0])
}

function sideBySide(blocks: Block[], gap: string): Block {
    const height = Math.max(...blocks.map(block => block.length))
    return Array.from({ length: height }, (_, y) =>
        blocks.map(block => padded(block[y] ?? "", widthOf(block))).join(gap)
    )
}

function labelled(digit: Block, labels: string[]): Block {
    // The last column holds the marks, so a label is centred on the rest.
    const width = Math.max(widthOf(digit) - 1, ...labels.map(columnsOf))
    const centred = (text: string, columns: number): string =>
        padded(" ".repeat((width - columns) >> 1) + text, width + 1)
    return [
        ...digit.map(line => centred(line, line.length - 1)),
        ...labels.map(label => centred(label, columnsOf(label))),
    ]
}

/** A row of runs of digits. It wraps between fields, and inside one only if that is too wide. */
function wrapRow(runs: Block[][], gap: string, width: number): Block[] {
    const pack = (blocks: Block[], between: string, limit: number): Block[] =>
        packLines(blocks, block => widthOf(block) + between.length, limit + between.length).map(
            line => sideBySide(line, between)
        )
    const pieces = runs.flatMap(run => {
        const whole = sideBySide(run, gap)
        if (widthOf(whole) <= width) return [whole]
        return pack(run, gap, width - 1).map((piece, i, all) =>
            i === all.length - 1
                ? piece
                : piece.map((line, y) => padded(line, width - 1) + (y === 2 ? FIELD_GOES_ON : " "))
        )
    })
    return pack(pieces, `${gap}${BETWEEN_FIELDS} `, width)
}

/** Each size at which no row wraps, largest first; then the smallest, wrapped. */
function* drawDigits(
    glass: GlassModel,
    picture: Picture,
    width: number,
    labels: DrawOptions["labels"]
): Generator<string[]> {
    const lit = litByDigit(glass, picture)
    const rows = runsOf(glass)
    for (const size of SIZES) {
        const blocks = glass.digits.map((digit, i) =>
            labelled(drawDigit(digit, lit[i], size.isWide), labels?.(digit).map(printable) ?? [])
        )
        const lines = rows.flatMap(row =>
            wrapRow(
                row.map(run => run.map(digit => blocks[digit])),
                size.gap,
                width
            )
        )
        if (lines.length === rows.length || size === SIZES.at(-1)) yield lines.flat()
    }
}

/** What the digits read as, a character for each. */
function spellDigits(glass: GlassModel, picture: Picture, width: number): string[] {
    return runsOf(glass).flatMap(row => {
        const fields = row.map((run, i) => ({ name: String(i), first: run[0], length: run.length }))
        const texts = [...readFields({ ...glass, fields }, picture).values()]
        return filled(texts, ` ${BETWEEN_FIELDS} `, width)
    })
}

function drawSymbols(
    glass: GlassModel,
    picture: Picture,
    width: number,
    withUnlit: boolean,
    everyBar = false
): string[] {
    const parts = partsOf(glass)
    const partly = partlyLit(parts, picture)
    const sign = (part: Part): string => (isLit(picture, part) ? "■" : partly.has(part) ? "◧" : "·")
    const drawBar = ({ name, steps, frame }: Bar): string => {
        const [open, close] = !frame ? ["", ""] : sign(frame) === "·" ? "  " : "[]"
        return `${printable(name)} ${open}${steps.map(sign).join("")}${close}`
    }
    const { icons, bars } = symbolsOf(glass, parts)
    const isShort = (bar: Bar): boolean =>
        !everyBar && bar.steps.length <= MOST_NAMED_STEPS && !bar.frame
    const named = new Set([...icons, ...bars.filter(isShort).flatMap(bar => bar.steps)])
    const shown = [...named].filter(icon => withUnlit || sign(icon) !== "·")
    const items = [
        ...shown.map(icon => `${sign(icon)} ${printable(icon.name)}`),
        ...(shown.length < named.size ? [`(and ${named.size - shown.length} unlit)`] : []),
        ...bars.filter(bar => !isShort(bar)).map(drawBar),
    ]
    return filled(items, "  ", width)
}

/** The glass in a box, as large as fits. */
export function drawGlass(
    glass: GlassModel,
    picture: Picture,
    options: DrawOptions = {}
): string[] {
    const width = Math.max((options.width ?? 80) - BOX.columns, NARROWEST)
    const height = (options.height ?? Infinity) - BOX.lines
    const symbols = drawSymbols(glass, picture, width, true, options.everyBar)
    let digits: string[] = []
    for (digits of drawDigits(glass, picture, width, options.labels))
        if (digits.length + symbols.length <= height) return boxed([...digits, ...symbols])
    const litSymbols = drawSymbols(glass, picture, width, false)
    if (digits.length + litSymbols.length > height) digits = spellDigits(glass, picture, width)
    return boxed([...digits, ...(digits.length + symbols.length > height ? litSymbols : symbols)])
}
