import assert from "node:assert/strict"
import { oneChip, picoWith, runToEnd } from "../../tools/repo/bench/run-on-pico"
import { CHIPS } from "../../tools/commands/glass"
import { boardTest } from "./images"

const READ_BACK = [
    "0c0d0e0f0000 00000c0d0e0f",
    "090a0b0f0000 00000c090a0b",
    "06070b0f0000 00000c090607",
    "03070b0f0000 00000c090603",
    "03070b0f0000 00000c09050b",
    "true 0",
    "done",
]

for (const chip of CHIPS)
    for (const transport of ["gpio", "spi"])
        boardTest(
            `${chip} starts, writes by ${transport} and reads, at both ends of RAM`,
            async () => {
                const source = `
                import { ${chip} } from "../../src"
                import { exercise } from "./ends-of-ram"
                await exercise(${chip}(), "${transport}")`
                const pico = await picoWith(source, oneChip(chip.toUpperCase()))
                assert.deepEqual(runToEnd(pico), READ_BACK)
                assert.deepEqual(pico.violations, [])
                const { ram, state } = pico.chips[0]
                assert.match(Buffer.from(ram).toString("hex"), /^03070b0f0+0c09050b$/)
                assert.ok(state.commons > 0)
                assert.ok(pico.timings.every(frame => frame.longestPulse <= 80))
                assert.equal(
                    pico.timings.some(frame => (frame.clockRate ?? 0) > 120),
                    transport === "spi"
                )
            }
        )
