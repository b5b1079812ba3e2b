// The patch's safeguards and the editor's set-up. test/install/editor.test.ts runs the patched CLI.
import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join, resolve } from "node:path"
import { test } from "node:test"
import ts from "typescript"
import { isPatched, PATCHED_FILE, setPatched } from "../../tools/boards/devs/patch"
import { DEFAULT_PORT } from "../../tools/views/panel/server"
import { emptyFolder, writeInto } from "./support/folders"
import { run } from "./support/project"

const BUILD = "return await devtoolsIface.build(msg.data);"
const BUNDLE = `before\n${BUILD}\nbetween\naddReqHandler("startVM", startVmWorker);\nafter`

function withCli(version: string, bundle: string) {
    const cwd = emptyFolder()
    writeInto(cwd, "node_modules/@devicescript/cli/package.json", JSON.stringify({ version }))
    writeInto(cwd, PATCHED_FILE, bundle)
    return {
        cwd,
        bundle: () => readFileSync(join(cwd, PATCHED_FILE), "utf8"),
        vscode: (...args: string[]) =>
            run(process.execPath, [resolve("tools/bin.js"), "vscode", ...args], { cwd }),
    }
}

test("vscode: --check changes nothing, the patch is made once, and --undo takes it out", () => {
    const { cwd, bundle, vscode } = withCli("2.16.4", BUNDLE)
    const { status, stderr } = vscode("--check")
    assert.deepEqual([status, bundle()], [1, BUNDLE])
    assert.match(stderr, /Run "npx cs162x vscode"/)
    assert.deepEqual([setPatched(cwd, true), setPatched(cwd, true)], [true, false])
    assert.ok(isPatched(cwd))
    assert.deepEqual([vscode("--undo").status, bundle()], [0, BUNDLE])
})

for (const [name, version, source, message] of [
    ["another version", "2.16.5", BUNDLE, /for @devicescript\/cli 2.16.4, but 2.16.5 is installed/],
    ["an altered CLI", "2.16.4", "something else", /not as it was published/],
    ["a CLI that only part of the patch fits", "2.16.4", BUILD, /not as it was published/],
] as const)
    test(`vscode: ${name} fails loudly and is left alone`, () => {
        const { bundle, vscode } = withCli(version, source)
        const { status, stderr } = vscode()
        assert.deepEqual([status, bundle()], [1, source])
        assert.match(stderr, message)
    })

interface SetUp {
    "devicescript.devtools.shell"?: boolean
    configurations: { type: string; preLaunchTask?: string; internalConsoleOptions?: string }[]
    tasks: { label: string; dependsOn?: string; presentation: { reveal: string } }[]
    inputs: object[]
}

function setUpIn(folder: string) {
    const read = (name: string) =>
        ts.readConfigFile(`${folder}/.vscode/${name}.json`, path => ts.sys.readFile(path))
            .config as SetUp
    return { ...read("settings"), ...read("launch"), ...read("tasks") }
}

test("vscode: the server starts in a shell, and nothing hides a launch's output", () => {
    const setUp = setUpIn(".")
    assert.equal(setUp["devicescript.devtools.shell"], true)
    const launches = setUp.configurations.filter(({ type }) => type === "devicescript")
    assert.equal(launches.length, 2)
    for (const { internalConsoleOptions, preLaunchTask } of launches) {
        assert.equal(internalConsoleOptions, "neverOpen")
        const task = setUp.tasks.find(({ label }) => label === preLaunchTask)
        assert.equal(task?.presentation.reveal, "silent")
        assert.equal(task.dependsOn ?? task.label, "Check the DeviceScript CLI")
    }
})

test("vscode: the panel's task waits for the line that the panel prints, and opens its port", () => {
    const { tasks, inputs } = setUpIn(".")
    const [, ready] = /"endsPattern":"\^(.*?)"/.exec(JSON.stringify(tasks)) ?? []
    assert.ok(readFileSync("tools/commands/panel.ts", "utf8").includes("`" + ready))
    assert.ok(JSON.stringify(inputs).includes(`"http://127.0.0.1:${DEFAULT_PORT}/"`))
})

test("vscode: a new project has this repository's set-up, less the suites", () => {
    const ours = setUpIn(".")
    assert.deepEqual(setUpIn("template"), {
        ...ours,
        configurations: ours.configurations.slice(0, 1),
        tasks: ours.tasks.slice(0, -1),
    })
})
