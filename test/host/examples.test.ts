import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { test } from "node:test"
import { readScreen } from "../../tools/boards/read-screen"
import { simulate } from "./support/project"
import { expectGlass, tap, tonesDuring } from "./support/timer-run"

async function example(name: string, duration: number) {
    const { board, log } = await simulate(`examples/${name}.ts`)
    board.runFor(duration)
    assert.deepEqual([board.crash, board.violations], [undefined, []])
    return { board, log, shown: board.screens.map(readScreen) }
}

test("examples: a first number", async () => {
    assert.deepEqual((await example("first-number", 500)).shown, ["  -12.5"])
})

test("examples: a thermometer", async () => {
    assert.deepEqual((await example("thermometer", 2500)).shown, [" 21.3\n 46.4"])
})

test("examples: two chips on one bus", async () => {
    assert.deepEqual((await example("two-chips", 1400)).shown, ["O CHIPS ON", "     1"])
})

test("examples: the oven heats up, beeps and takes keys", async () => {
    const { board } = await example("oven/main", 1000)
    expectGlass(board, /^12:00 \d\d°\nHEAT 180$/, 10)
    assert.deepEqual(tonesDuring(board, 9000), [2000, 4000])
    expectGlass(board, /^12:00180°\nREADY +$/, 10)
    tap(board, "on/off")
    expectGlass(board, /\nOFF +$/, 10)
})

test("examples: the segment finder lights one bit at a time, and the blank table has a cell for each", async () => {
    const { board, log } = await example("segment-finder", 500)
    for (const key of ["next", "back", "back"]) tap(board, key)
    assert.deepEqual(log, ["SEG0 COM0", "SEG0 COM1", "SEG0 COM0", "SEG31 COM3"])
    assert.deepEqual([...board.chips[0].ram], [...Array<number>(31).fill(0), 8])
    assert.match(
        readFileSync("examples/blank-table.csv", "utf8"),
        /^,COM0,COM1,COM2,COM3\n(SEG\d+,,,,\n){32}$/
    )
})
