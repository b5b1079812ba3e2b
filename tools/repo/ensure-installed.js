// Lets `npm start` and `npm test` work in a fresh clone. Plain JavaScript, as nothing is installed yet.
import { execSync } from "node:child_process"
import { existsSync, readFileSync } from "node:fs"

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"))
const missing = Object.keys({ ...dependencies, ...devDependencies }).some(
    name => !existsSync(`node_modules/${name}/package.json`)
)
if (missing) execSync("npm ci --include=dev", { stdio: "inherit" })
