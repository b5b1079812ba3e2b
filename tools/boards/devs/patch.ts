// The one alteration to @devicescript/cli: how it answers two of VS Code's requests.
import { existsSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { UserError } from "../../support/user-error"
import { writeWholeFile } from "../../support/write-file"

const VERSION = "2.16.4"
const PACKAGE = "node_modules/@devicescript/cli"
export const PATCHED_FILE = `${PACKAGE}/built/devicescript-cli.cjs`

const EDITS = [
    // The reply holds every source file, and the extension hangs up on a message over 1 MiB. It does
    // not need them: the debugger runs inside the CLI, and keeps its own.
    // Also, the CLI hears nothing while it compiles, and after 3 s of silence it forgets the device
    // that it is about to deploy to.
    {
        stock: "return await devtoolsIface.build(msg.data);",
        patched: `// Patched by cs162x vscode.
    devtoolsIface.bus.pushDeviceFrozen();
    const built = await devtoolsIface.build(msg.data).finally(() => devtoolsIface.bus.popDeviceFrozen());
    return { ...built, dbg: built.dbg && { ...built.dbg, sources: [] } };`,
    },
    // The extension cancels a launch unless the simulator has announced its services by its first
    // packet, and within 4 s of this reply. So the reply waits for that announcement.
    {
        stock: 'addReqHandler("startVM", startVmWorker);',
        patched: `// Patched by cs162x vscode.
  addReqHandler("startVM", async (msg, client) => {
    const started = await startVmWorker(msg, client);
    let unsubscribe;
    await waitForEvent(30000, (done) => {
      worker.once("exit", done);
      unsubscribe = devtoolsIface.bus.subscribe(DEVICE_PACKET_ANNOUNCE, (device) => device.deviceId === msg.data.deviceId && done());
    });
    unsubscribe();
    return started;
  });`,
    },
]

/** The CLI that the extension would start in `project`, if it is the one that the patch fits. */
function readCli(project: string): string {
    if (!existsSync(join(project, PATCHED_FILE)))
        throw new UserError(
            `${PATCHED_FILE} is not here. Run this in the project's folder, after npm install.`
        )
    const { version } = JSON.parse(
        readFileSync(join(project, PACKAGE, "package.json"), "utf8")
    ) as {
        version: string
    }
    if (version !== VERSION)
        throw new UserError(
            `the patch is for @devicescript/cli ${VERSION}, but ${version} is installed; nothing was changed`
        )
    const source = readFileSync(join(project, PATCHED_FILE), "utf8")
    const count = (text: string): number => source.split(text).length - 1
    if (EDITS.some(({ stock, patched }) => count(stock) + count(patched) !== 1))
        throw new UserError(
            `${PATCHED_FILE} is not as it was published; nothing was changed. npm ci restores it.`
        )
    return source
}

export function isPatched(project: string): boolean {
    const source = readCli(project)
    return EDITS.every(({ patched }) => source.includes(patched))
}

/** Applies the patch or takes it out, and returns whether that changed the file. */
export function setPatched(project: string, wanted: boolean): boolean {
    const source = readCli(project)
    const edited = EDITS.reduce(
        (text, { stock, patched }) =>
            wanted ? text.replace(stock, patched) : text.replace(patched, stock),
        source
    )
    if (edited === source) return false
    writeWholeFile(join(project, PATCHED_FILE), edited)
    return true
}
