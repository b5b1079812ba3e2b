// What real glass has, case by case. random-glass.test.ts mixes them all.
import assert from "node:assert/strict"
import { test } from "node:test"
import { segmentNames } from "../../src/display/segments"
import { pictureOf } from "../../tools/boards/screen"
import { CORNERS, GlassModel } from "../../tools/glass/model"
import { litByDigit } from "../../tools/glass/parts"
import { litIcons, readFields } from "../../tools/glass/read"
import { oddGlass, wiring } from "./support/models"
import { stepping } from "./support/stepping"

const FULL = segmentNames(7)

/** A field for each name, with the parts of each of its digits. */
function glassWith(fields: Record<string, string[][]>, coms?: number): GlassModel {
    const { digit } = wiring(coms)
    const glass: GlassModel = { digits: [], rows: [], icons: [], fields: [], bars: [] }
    for (const [name, digits] of Object.entries(fields)) {
        glass.fields.push({ name, first: glass.digits.length, length: digits.length })
        for (const parts of digits) {
            const size = parts.includes("g1") || name === "starburst" ? 14 : 7
            glass.digits.push(digit(glass.digits.length + 1, size, parts))
        }
    }
    return glass
}

/** Each case is a call, and what the field reads after it. */
async function expectTexts(digits: string[][], cases: string[][], field = "it") {
    const glass = glassWith({ [field]: digits })
    const { board, next } = await stepping(
        glass,
        cases.map(([call]) => `await lcd.${call}`)
    )
    const shown = cases.map(([call]) => {
        next()
        return [call, readFields(glass, pictureOf(board.screens[0])).get(field)]
    })
    assert.deepEqual(shown, cases)
}

test("real glass: a half digit is part of the number", () =>
    expectTexts(
        [["b+c"], FULL, [...FULL, "dp"], FULL],
        [
            ["printNumber(100, { decimals: 1 })", "100.0"],
            ["printNumber(99.96, { decimals: 1 })", "100.0"],
            ["printNumber(1999)", "1999"],
            ["printNumber(200.4, { decimals: 1 })", "200"],
            ["printNumber(2000)", "---"],
            ["printNumber(-9.5)", "-9.5"],
            ["printNumber(-99.4)", "-99"],
            ["printNumber(7, { leadingZeros: true })", "007"],
            ['printNumber(7, { align: "left" })', "7"],
            ['print("HELP")', "HEL"],
        ]
    ))

test("real glass: a half digit on a 14-segment glass, and one in mid-field", async () => {
    const cases = [["printNumber(12)", "12"]]
    await expectTexts([["b", "c"], segmentNames(14)], cases, "starburst")
    await expectTexts(
        [FULL, ["b+c"], FULL],
        [
            ["printNumber(312)", "312"],
            ["printNumber(322)", "- -"],
        ]
    )
})

test("real glass: digits that are only ever 0", () =>
    expectTexts(
        [FULL, FULL, FULL, ["a+b+c+d+e+f"], ["a+b+c+d+e+f"]],
        [
            ["printNumber(12300)", "12300"],
            ["printNumber(12345)", "---"],
            ["printNumber(0)", "0"],
        ]
    ))

test("real glass: a clock whose first digit has a, d, e and g on one wire", () =>
    expectTexts(
        [["a+d+e+g", "b", "c"], [...FULL, "colon"], FULL, FULL],
        [
            ["printTime(21, 39)", "21:39"],
            ["printTime(12, 0)", "12:00"],
            ["printTime(9, 5, { leadingZeros: true })", "9:05"],
            ["printTime(30, 0)", "---"],
        ]
    ))

test("real glass: a minus sign of its own, and a point before the first digit", () =>
    expectTexts(
        [[...FULL, "minus", "dpBefore"], [...FULL, "dp"], FULL],
        [
            ["printNumber(-999)", "-999"],
            ["printNumber(-5)", "-5"],
            ["printNumber(-0.125)", "-.125"],
            ["printNumber(-0.0004)", "0"],
            ['print("-12.5")', "-12.5"],
            ['print(".125")', ".125"],
        ]
    ))

test("real glass: ℃ and ℉ are two characters, and µ and Ω have glyphs", async () => {
    const cases = [
        ['print("21℃")', "21°C"],
        ['print("70℉")', "70°F"],
        ['print("5µΩ")', "5µΩ"],
        ['print("5\\u03bc\\u2126")', "5µΩ"],
    ]
    await expectTexts(new Array<string[]>(4).fill(segmentNames(14)), cases)
})

test("real glass: the corners of a 13-segment digit light with their bars", async () => {
    const glass = glassWith({ it: [[...FULL, ...Object.keys(CORNERS)]] })
    const { board, next } = await stepping(glass, [
        "await lcd.printNumber(7)",
        'await lcd.print("-")',
    ])
    const lit = () => (next(), [...litByDigit(glass, pictureOf(board.screens[0]))[0]].join(" "))
    assert.deepEqual([lit(), lit()], ["a b c ab bc cd fa", "g bc ef"])
})

test("real glass: icons that share a wire, and a bar graph's frame", async () => {
    const glass = oddGlass()
    const { board, next } = await stepping(glass, [
        'await lcd.setIcon("%", true); await lcd.setIcon("°C", true)',
        'await lcd.setIcon("%", false)',
        'await lcd.setIcon("°C", false); await lcd.setBar("cell", 0)',
        'await lcd.setBar("cell", 0.5)',
    ])
    const lit = () => (next(), litIcons(glass, pictureOf(board.screens[0])).join(" "))
    assert.deepEqual([lit(), lit(), lit(), lit()], ["% °C", "°C", "case", "cell1 case"])
})

for (const target of [
    '{ field: "it", colon: true }',
    "{ digit: 1, colon: true }",
    '{ icon: "dot" }',
])
    test(`real glass: the colon of a time blinks as ${target}`, async () => {
        const glass = glassWith({ it: [FULL, [...FULL, "colon", "colonLower"], FULL, FULL] })
        glass.icons.push({ name: "dot", wires: glass.digits[1].parts.colon })
        const { board, next } = await stepping(glass, [
            `await lcd.printTime(12, 34); await lcd.blink(${target}, true); await sleep(100)`,
            "await sleep(500); await lcd.printTime(12, 35)",
            "await sleep(450)",
            `await sleep(450); await lcd.blink(${target}, false)`,
        ])
        const read = () => {
            next()
            const picture = pictureOf(board.screens[0])
            return [
                readFields(glass, picture).get("it"),
                picture(glass.digits[1].parts.colonLower[0]),
            ]
        }
        assert.deepEqual(
            [read(), read(), read(), read()],
            [
                ["12:34", true],
                ["1235", false],
                ["12:35", true],
                ["12:35", true],
            ]
        )
    })

test("real glass: an icon of many wires blinks on a 1626 that is full of 13-segment digits", async () => {
    const thirteen = [...FULL, ...Object.keys(CORNERS)]
    const glass = glassWith({ it: new Array<string[]>(58).fill(thirteen) }, 16)
    glass.icons.push({ name: "logo", wires: Array.from({ length: 14 }, (_, i) => [47, 2 + i]) })
    const { board, next } = await stepping(
        glass,
        [
            'await lcd.setIcon("logo", true); await lcd.blink({ icon: "logo" }, true)',
            "await sleep(600)",
        ],
        { chip: "CS1626" }
    )
    const lit = () => (next(), litIcons(glass, pictureOf(board.screens[0])))
    assert.deepEqual([lit(), lit()], [["logo"], []])
})
