import { cpSync } from "node:fs"
import { join } from "node:path"
import { emptyFolder, writeInto } from "./folders"

export const LIBRARY = "node_modules/devicescript-cs162x"

/** Moves this process into a project of its own, which has a copy of the library. */
export function enterOwnProject() {
    const cwd = emptyFolder()
    for (const name of ["src", "package.json"])
        cpSync(name, join(cwd, LIBRARY, name), { recursive: true })
    process.chdir(cwd)
    write("devsconfig.json", "{}")
}

export function write(path: string, contents: string | Uint8Array) {
    writeInto(".", path, contents)
}

/** A board with names and start-up levels of its own, and a program for it, in `src/main.ts`. */
export function writeOwnBoard() {
    const pins = { DISP_CS: 20, DISP_WR: 21, DISP_DATA: 22, K1: 1, FAN: 5, SPARE: 4 }
    const board = {
        devName: "Oven",
        archId: "rp2040",
        productId: "0x3c16aa01",
        pins,
        sPin: { FAN: 1 },
    }
    write("boards/oven.board.json", JSON.stringify(board))
    write(
        "src/main.ts",
        `import { pins } from "@dsboard/oven"
        import { pdc6x1, startDisplay, startKeys } from "devicescript-cs162x"
        const lcd = await startDisplay({ glass: pdc6x1(), pins: { cs: pins.DISP_CS, wr: pins.DISP_WR, data: pins.DISP_DATA } })
        startKeys([{ name: "one", pin: pins.K1 }], async () => {
            pins.FAN.write(0)
            await lcd.print("1")
        })
        await lcd.print("0")`
    )
    return board
}
