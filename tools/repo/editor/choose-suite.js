// The DeviceScript extension starts only src/main*.ts, so this writes one that imports a suite or an example.
import { existsSync, writeFileSync } from "node:fs"
import process from "node:process"

const ENTRY = "src/main.suite.ts"
const open = (process.argv[2] ?? "").replaceAll("\\", "/")
const file = open.replace(/^(examples\/[\w-]+)\/.*/, "$1/main.ts")
if (/^(test\/device\/[\w-]+\.test|examples\/[\w/-]+)\.ts$/.test(file))
    writeFileSync(ENTRY, `import "../${file.slice(0, -".ts".length)}"\n`)
// A session that restarts runs this again, whatever is open by then.
else if (!existsSync(ENTRY)) {
    process.stderr.write("Open one of test/device/*.test.ts, or an example, first.\n")
    process.exitCode = 1
}
