// The DeviceScript extension starts only src/main*.ts, so this writes one that imports a suite.
import { writeFileSync } from "node:fs"
import process from "node:process"

const suite = /^(test\/device\/[\w-]+\.test)\.ts$/.exec(
    (process.argv[2] ?? "").replaceAll("\\", "/")
)
if (suite) writeFileSync("src/main.suite.ts", `import "../${suite[1]}"\n`)
else {
    process.stderr.write("Open one of test/device/*.test.ts first.\n")
    process.exitCode = 1
}
