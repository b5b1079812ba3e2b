// devicescript-cs162x/testing. The tools are TypeScript, so this loads them for any test runner.
import { tsImport } from "tsx/esm/api"

let library

export async function startPanel(file, options) {
    library ??= tsImport("./index.ts", {
        parentURL: import.meta.url,
        tsconfig: false,
    })
    return await (await library).startPanel(file, options)
}
