import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { test } from "node:test"
import { readScreen } from "../../tools/boards/read-screen"
import { Simulator } from "../../tools/boards/simulator/simulator"
import { simulate } from "./support/project"
import { expectGlass, runToAlarm, tap, tonesDuring } from "./support/timer-run"

const MAIN = readFileSync("src/main.ts", "utf8")

/** The firmware, with `before` run ahead of it. */
async function firmware(before = "", source = MAIN) {
    return await simulate(
        "src/main.ts",
        `import * as ds from "@devicescript/core"\n${before}\n${source}`
    )
}

async function settingTime(before?: string) {
    const { board } = await firmware(before)
    expectGlass(board, /^SET +3\.00$/, 3000)
    board.runFor(1000)
    return board
}

test("firmware: a whole run from key press to alarm, on the DM8BA10", async () => {
    const { board, log } = await firmware()
    runToAlarm(board)
    assert.deepEqual(log, [])
})

test("firmware: the same on the PDC-6X1, with one line changed", async () => {
    const { board } = await firmware("", MAIN.replace("import { dm8ba10 as", "import { pdc6x1 as"))
    runToAlarm(board)
    assert.equal(board.chips[0].name, "CS1621")
})

// The board tests take the heap away before the start; here the simulator needs it until then.
test("firmware: it runs on in 40 KB of heap, the virtual chip included", async () => {
    const { board } = await firmware(`
        const ballast: Buffer[] = []
        setTimeout(() => { while (ballast.length < 192) ballast.push(Buffer.alloc(128)) }, 400)`)
    runToAlarm(board)
    assert.ok(board.liveHeap() > 48 * 1024, "the ballast was collected")
})

test("firmware: a pause blinks the time and holds it", async () => {
    const board = await settingTime()
    tap(board, "start")
    board.runFor(2000)
    tap(board, "start")
    const seen = new Set<string>()
    board.runFor(5000, () => !seen.add(readScreen(board.screens[0]).replace(/ +/, " ")))
    assert.deepEqual([...seen].sort(), ["PAUSE ", "PAUSE 2.58"])
})

test("firmware: the time survives a power cut, and a long adjustment is stored once", async () => {
    const board = await settingTime()
    const writesFor = (hold: number) => {
        const before = board.flashWrites
        board.press("up", hold)
        board.runFor(hold + 7000)
        return board.flashWrites - before
    }
    const forOneStep = writesFor(100)
    assert.ok(forOneStep > 0)
    assert.equal(writesFor(3000), forOneStep)
    const shown = readScreen(board.screens[0])
    assert.doesNotMatch(shown, / 3\.00$/)

    const again = await Simulator.start(undefined, board.flash)
    again.runFor(2000)
    assert.equal(readScreen(again.screens[0]), shown)
    const writes = again.flashWrites
    tap(again, "start")
    again.runFor(10_000)
    assert.equal(again.flashWrites, writes)
})

for (const [stored, shown] of [
    ["450", "7.30"],
    ['"soon"', "3.00"],
    ["1.5", "3.00"],
    ["6000", "3.00"],
])
    test(`firmware: a stored timerSeconds of ${stored} shows ${shown}`, async () => {
        const { board } = await firmware(
            `import { writeSetting } from "@devicescript/settings"\nawait writeSetting("timerSeconds", ${stored})`
        )
        expectGlass(board, new RegExp(`^SET +${shown}$`), 3000)
    })

test("firmware: it powers down when idle, and a key only wakes it", async () => {
    const board = await settingTime()
    board.runFor(65_000)
    assert.deepEqual(board.chips[0].state, { commons: 0, tone: 0, irqLow: false })
    tap(board, "up")
    expectGlass(board, /^SET +3\.00$/, 10)
    board.runFor(10_000)
    assert.deepEqual([board.restarts, board.violations], [0, []])
})

test("firmware: the picture heals after a chip reset, and the countdown goes on", async () => {
    const board = await settingTime()
    tap(board, "start")
    board.resetChips()
    board.runFor(50)
    assert.equal(board.chips[0].state.commons, 0)
    expectGlass(board, /^RUN +2\.5[789]$/, 2100)
    assert.equal(board.restarts, 0)
})

test("firmware: a Jacdac client's tone does not end the alarm", async () => {
    // Roles bind in the order of their names, so A gets the buzzer ahead of the firmware's own.
    const client = `import { writeSetting } from "@devicescript/settings"
        await writeSetting("timerSeconds", 5)
        const client = new ds.Buzzer("A[app:0]")
        setTimeout(async () => await client.playNote(2000, 1, 100), 9000)`
    const { board } = await firmware(client)
    expectGlass(board, /^SET +0\.05$/, 3000)
    board.runUntil(2000)
    tap(board, "start")
    board.runUntil(8500)
    const tones = tonesDuring(board, 3000)
    assert.ok(tones.includes(2000), "the client's tone did not sound")
    assert.ok(tones.length - tones.indexOf(2000) > 5, tones.join(" "))
})
