import assert from "node:assert/strict"
import { existsSync, readdirSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { test } from "node:test"
import { modelOfPlain } from "../../tools/glass/plain"
import { screensOf } from "../../tools/boards/screen"
import { drawScreen } from "../../tools/views/terminal/screen"
import { cs162x, simulate } from "./support/project"
import { glassOf } from "./support/tables"

const PAGES = [
    "README.md",
    ...readdirSync("docs")
        .filter(name => name.endsWith(".md"))
        .map(name => `docs/${name}`),
]

function blocksOf(page: string, language: string) {
    return [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n([^]*?)^```$/gm)]
        .filter(block => block[1] === language)
        .map(block => block[2])
}

async function ran(source: string) {
    const { board, log } = await simulate("examples/from-the-docs.ts", source)
    board.runFor(3000)
    assert.deepEqual(
        [board.crash, board.violations, board.restarts],
        [undefined, [], 0],
        log.join("\n")
    )
    return board.chips[0]
}

for (const page of PAGES) {
    blocksOf(page, "ts").forEach(
        (source, index) =>
            void test(`docs: program ${index + 1} of ${page} compiles and runs`, async () => {
                assert.ok((await ran(source)).state.commons > 0)
            })
    )

    test(`docs: the links and npm scripts that ${page} names exist`, () => {
        const text = readFileSync(page, "utf8")
        const { scripts } = JSON.parse(readFileSync("package.json", "utf8")) as { scripts: object }
        const links = [...text.matchAll(/\]\((?!http)([^)#]+)/g)].map(link =>
            join(dirname(page), link[1])
        )
        const named = [...text.matchAll(/npm run ([\w:]+)/g)].map(script => script[1])
        assert.deepEqual(
            [
                ...links.filter(link => !existsSync(link)),
                ...named.filter(name => !(name in scripts)),
            ],
            []
        )
    })
}

test("docs: the README's program shows the README's picture", async () => {
    const picture = drawScreen(screensOf([await ran(blocksOf("README.md", "ts")[0])])[0]).slice(
        0,
        -1
    )
    assert.equal(picture.join("\n") + "\n", blocksOf("README.md", "txt")[0])
})

test("docs: the sample table imports to the sample module", async () => {
    const { glass } = await ran(blocksOf("docs/glass.md", "ts")[0])
    const { digits, icons } = modelOfPlain(glassOf(blocksOf("docs/glass.md", "csv")[0]))
    assert.deepEqual([digits, icons], [glass?.digits, glass?.icons])
})

test("docs: the oven's command gives the oven's glass", () => {
    const [, , ...args] = blocksOf("docs/glass.md", "sh")[1]
        .trim()
        .split(/[\s\\]+/)
    assert.equal(cs162x(args).stdout, readFileSync("examples/oven/glass.ts", "utf8"))
})
