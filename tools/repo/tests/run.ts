// `npm test [-- WORD]`: every suite, or those whose path holds WORD.
import { readdirSync } from "node:fs"
import { run } from "node:test"
import { writeStockPackages } from "../../boards/devs/compile"
import { UserError } from "../../support/user-error"
import { runDeviceSuite } from "./device-suite"

interface TestEvent {
    type: string
    data: {
        name: string
        file?: string
        message?: string
        skip?: string | boolean
        details?: { type?: string; error?: Error & { cause?: Error; failureType?: string } }
    }
}

/** Only so that a suite that hangs ends as a failure. */
const LONGEST_FILE_MS = 1_800_000
const counts = { passed: 0, failed: 0, skipped: 0 }

function report(result: keyof typeof counts, name: string, detail?: string): void {
    counts[result]++
    console.log(`${{ passed: "ok  ", failed: "FAIL", skipped: "skip" }[result]} ${name}`)
    if (detail) console.log(detail.replace(/^/gm, "       "))
}

function suitesIn(folder: string): string[] {
    const files = readdirSync(folder)
        .filter(name => name.endsWith(".test.ts"))
        .map(name => `${folder}/${name}`)
    return files.filter(file => file.includes(process.argv[2] ?? ""))
}

async function runInVm(file: string): Promise<void> {
    try {
        for (const { name, failure } of await runDeviceSuite(file))
            report(failure ? "failed" : "passed", name, failure)
    } catch (error) {
        if (!(error instanceof UserError)) throw error
        report("failed", file, error.message)
    }
}

async function runInNode(files: string[]): Promise<void> {
    if (!files.length) return
    for await (const { type, data } of run({
        files,
        concurrency: 2,
        timeout: LONGEST_FILE_MS,
    }) as AsyncIterable<TestEvent>) {
        const error = data.details?.error
        if (type === "test:stderr") process.stderr.write(data.message ?? "")
        else if (type === "test:fail" && error?.failureType !== "subtestsFailed")
            report("failed", data.name, (error?.cause ?? error)?.stack ?? String(error?.cause))
        else if (type !== "test:pass" || data.details?.type === "suite") continue
        else if (data.skip) report("skipped", data.name, String(data.skip))
        // Node counts a file without tests as one passing test.
        else if (data.name.endsWith(".test.ts"))
            report("failed", data.name, "the suite has no tests")
        else report("passed", data.name)
    }
}

await writeStockPackages()
for (const file of suitesIn("test/device")) await runInVm(file)
await runInNode([...suitesIn("test/host"), ...suitesIn("test/board")])
if (!counts.passed && !counts.failed && !counts.skipped) report("failed", "no test matches")
console.log(
    `\n${counts.passed} passed, ${counts.failed} failed${counts.skipped ? `, ${counts.skipped} skipped` : ""}`
)
process.exitCode = counts.failed ? 1 : 0
