// `npm run bench`: every figure in docs/timing.md, in emulated time. Fails if a target is missed.
import { modelOf } from "../../../src/sim/models"
import { reportingErrors, UserError } from "../../support/user-error"
import { bytecodeOf, EMPTY, FIRMWARE, heapOf, idleLoadOf, LAYERS } from "./footprint"
import { Series, timeOnPico } from "./speed"

interface Row {
    what: string
    measured: string
    target?: string
    met?: boolean
}

function printTable(head: string[], rows: string[][]): void {
    const widths = head.map((_, i) => Math.max(...[head, ...rows].map(row => row[i].length)))
    for (const row of [head, widths.map(width => "-".repeat(width)), ...rows])
        console.log(`| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`)
    console.log()
}

function ms({ time }: Series): string {
    return `${time.toFixed(2)} ms`
}

function faster(what: string, series: Series, baseline: Series, least?: number): Row {
    const ratio = baseline.time / series.time
    const measured = `${ms(series)}, ${ratio.toFixed(1)} ×`
    return least
        ? { what, measured, target: `${least} ×`, met: ratio >= least }
        : { what, measured }
}

function within(what: string, series: Series, most: number): Row {
    return { what, measured: ms(series), target: `${most} ms`, met: series.time <= most }
}

async function speedRows(): Promise<Row[]> {
    const gpio = await timeOnPico("CS1621", 'numbers("gpio")')
    const spi = await timeOnPico("CS1621", 'numbers("spi")')
    const { ten } = await timeOnPico("CS1622", 'text("spi")')
    const tenByGpio = (await timeOnPico("CS1622", 'text("gpio")')).ten
    const ours = (run: Record<string, Series>): Series[] => [
        run.six,
        run.decimals,
        run.one,
        run.same,
    ]
    const bitBanged = [...ours(gpio), tenByGpio]
    const frames = bitBanged.flatMap(series => series.frames)
    const rate = Math.min(...frames.map(frame => frame.clockRate ?? Infinity))
    const pulse = Math.max(...frames.map(frame => frame.longestPulse))
    const violations = [...bitBanged, ...ours(spi), ten].flatMap(series => series.violations).length
    const baselinePulse = Math.max(...gpio.baseline.frames.map(frame => frame.longestPulse))
    const idleClocks = gpio.same.clocks + spi.same.clocks
    return [
        {
            what: "baseline, six digits",
            measured: `${ms(gpio.baseline)}, pulses up to ${baselinePulse.toFixed(0)} µs`,
        },
        {
            what: "slowest WR clock in a frame, GPIO",
            measured: `${rate.toFixed(1)} kHz`,
            target: "15 kHz",
            met: rate >= 15,
        },
        {
            what: "longest WR pulse",
            measured: `${pulse.toFixed(1)} µs`,
            target: "80 µs",
            met: pulse <= 80,
        },
        faster("six new digits, GPIO", gpio.six, gpio.baseline, 8),
        faster("six new digits, SPI", spi.six, spi.baseline, 10),
        faster("the same with two decimals, GPIO", gpio.decimals, gpio.baseline),
        faster("the same with two decimals, SPI", spi.decimals, spi.baseline),
        within("one digit changes, GPIO", gpio.one, 10),
        within("one digit changes, SPI", spi.one, 10),
        { what: "ten new characters on the DM8BA10, GPIO", measured: ms(tenByGpio) },
        within("ten new characters on the DM8BA10, SPI", ten, 15.6),
        {
            what: "an unchanged value",
            measured: `${idleClocks} clocks, ${ms(gpio.same)}`,
            target: "0 clocks",
            met: !idleClocks,
        },
        { what: "timing violations", measured: String(violations), target: "0", met: !violations },
    ]
}

async function printRefreshes(): Promise<void> {
    const rows: string[][] = []
    for (const chip of ["CS1621", "CS1622", "CS1623", "CS1625", "CS1626"]) {
        const name = chip.toLowerCase()
        const { refresh } = await timeOnPico(
            chip,
            `refresh(${name}())`,
            `import { ${name} } from "../../src"`
        )
        const { segs, coms } = modelOf(chip)
        rows.push([chip, String((segs * coms) / 4), String(refresh.clocks), ms(refresh)])
    }
    printTable(["full refresh, GPIO", "nibbles", "clocks", "time"], rows)
}

async function printFootprint(): Promise<void> {
    const rows: string[][] = []
    for (const layer of LAYERS)
        rows.push([layer.name, String(await bytecodeOf(layer)), String(await heapOf(layer))])
    printTable(["program", "bytecode, bytes", "heap, bytes"], rows)
    for (const layer of [EMPTY, FIRMWARE])
        console.log(
            `Idle, ${layer.name} keeps the processor busy ${(100 * (await idleLoadOf(layer))).toFixed(1)} % of the time.`
        )
}

await reportingErrors(async () => {
    const rows = await speedRows()
    const verdict = ({ target = "", met }: Row): string =>
        met === false ? `${target}: MISSED` : target
    printTable(
        ["on the emulated Pico", "measured", "target"],
        rows.map(row => [row.what, row.measured, verdict(row)])
    )
    await printRefreshes()
    await printFootprint()
    if (rows.some(row => row.met === false)) throw new UserError("A target was missed.")
})
