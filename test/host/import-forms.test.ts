// However a table was saved or pasted, it is the same glass.
import iconv from "iconv-lite"
import assert from "node:assert/strict"
import { test } from "node:test"
import { glassOf, PDC, PINS, SEVEN, tableOf } from "./support/tables"

type Rows = string[][]

function reshaped(change: (rows: Rows) => Rows) {
    return (text: string) =>
        change(
            text
                .trimEnd()
                .split("\n")
                .map(line => line.split(","))
        )
            .map(row => row.join())
            .join("\n")
}

function eachCell(change: (cell: string) => string) {
    return reshaped(rows => rows.map(row => row.map(change)))
}

const turned = reshaped(rows => rows[0].map((_, column) => rows.map(row => row[column])))
const encoded =
    (encoding: string, addBOM = false) =>
    (text: string) =>
        iconv.encode(text, encoding, { addBOM })
const isIcon = (cell: string) => /battery|°/.test(cell)

const FORMS: Record<string, (text: string) => string | Buffer> = {
    semicolons: text => text.replaceAll(",", ";"),
    tabs: text => text.replaceAll(",", "\t"),
    "Excel's sep= line": text => "sep=;\n" + text.replaceAll(",", ";"),
    "every cell quoted": eachCell(cell => ` "${cell}" `),
    "UTF-8 with a BOM": encoded("utf8", true),
    "UTF-16LE with a BOM": encoded("utf16le", true),
    "UTF-16BE with a BOM": encoded("utf16be", true),
    "UTF-16LE without one": encoded("utf16le"),
    "UTF-16BE without one": encoded("utf16be"),
    "Windows-1252": encoded("windows-1252"),
    GBK: encoded("gbk"),
    "GBK under a Chinese title": text => encoded("gbk")("液晶屏真值表\n" + text),
    "Windows-1252 under a German title": text =>
        encoded("windows-1252")("Größe 0,5 Zoll – Anschlüsse\n" + text),
    "CR LF": text => text.replaceAll("\n", "\r\n"),
    CR: text => text.replaceAll("\n", "\r"),
    "mixed line ends": text => text.replace("\n", "\r").replace("\n", "\r\n"),
    "lower case": eachCell(cell => (isIcon(cell) ? cell : cell.toLowerCase())),
    "spaces round and in names": eachCell(
        cell => `\u00a0 ${isIcon(cell) ? cell : cell.replace(/(?<=\d)(?=\D)|(?<=\D)(?=\d)/g, " ")} `
    ),
    "full-width letters": eachCell(cell =>
        isIcon(cell)
            ? cell
            : cell.replace(/\w/g, c => String.fromCharCode(c.charCodeAt(0) + 0xfee0))
    ),
    "a title with commas and a quote": text =>
        `0.5" LCD, rev. 2, 1/4 duty\n\n${text.replaceAll(",", ";")}`,
    "a title with numbers, turned": text => `Rev,A,3\n${turned(text)}`,
    "empty rows and a footnote": text =>
        `\n,,,\n${text.replaceAll("\n", "\n\n,,\n")}NC: not connected\n`,
    "empty columns": reshaped(rows => rows.map(row => ["", row[0], "", ...row.slice(1), ""])),
    "a column of remarks": reshaped(rows =>
        rows.map((row, i) => [...row, i ? "checked" : "Remarks"])
    ),
    "marks for unused cells": reshaped(rows =>
        rows.map((row, y) => row.map((cell, x) => cell || ["-", "/", "NC", "n.c."][(x + y) % 4]))
    ),
    "the other way round": turned,
    "columns right to left": reshaped(rows => rows.map(row => row.reverse())),
    "COMs from the other base": text =>
        text.replace(/COM(\d)/g, (_, n) => `COM${Number(n) + (text.includes("COM0") ? 1 : -1)}`),
    "two blocks, one under the other": reshaped(rows => [
        ...rows.map(row => row.slice(0, 7)),
        ...rows.map(row => [row[0], ...row.slice(7)]),
    ]),
    "turned, by tabs, in UTF-16, as Excel saves Unicode text": text =>
        encoded("utf16le", true)(turned(text).replaceAll(",", "\t").replaceAll("\n", "\r\n")),
}

for (const [name, save] of Object.entries(FORMS))
    test(`import: ${name}`, () => {
        for (const clean of [PDC, PINS])
            assert.equal(JSON.stringify(glassOf(save(clean))), JSON.stringify(glassOf(clean)))
    })

const NAMES = {
    "windows-1252": ["°C", "Größe", "Tür", "µg/m³", "é", "€"],
    gbk: ["电池", "℃", "°C", "秒", "时", "模式", "WiFi信号"],
}

for (const [encoding, names] of Object.entries(NAMES))
    test(`import: icons keep their names in ${encoding}`, () => {
        for (const name of names)
            assert.deepEqual(glassOf(iconv.encode(tableOf(`${SEVEN} ${name}`), encoding)).icons, {
                [name]: [1, 3],
            })
    })

test("import: where the encoding is unclear it asks, and takes the answer", () => {
    const bytes = iconv.encode(tableOf(`${SEVEN} A秒`), "gbk")
    assert.throws(() => glassOf(bytes), /cell E3 .*--encoding/)
    assert.deepEqual(glassOf(bytes, { encoding: "gbk" }).icons, { A秒: [1, 3] })
})
