// devicescript-cs162x/testing
import { resolve } from "node:path"
import { compile, Program } from "../../boards/devs/compile"
import { Simulator } from "../../boards/simulator/simulator"
import { UserError } from "../../support/user-error"
import { uptimeOfDays } from "../uptime"
import type { StartPanel } from "./api"
import { TestPanel } from "./panel"

export type { Panel, PanelOptions } from "./api"

const SETTLE_MS = 2000
const programs = new Map<string, Promise<Program>>()

function compileOnce(file: string, source?: string): Promise<Program> {
    const key = JSON.stringify([resolve(file), source])
    const program = programs.get(key) ?? compile(file, { source })
    programs.set(key, program)
    return program
}

export const startPanel: StartPanel = async (file, options = {}) => {
    const { set = {}, settings, uptimeDays = 0, settle = SETTLE_MS, source } = options
    const uptime = uptimeOfDays(uptimeDays)
    if (uptime === undefined)
        throw new UserError(
            `uptimeDays is ${uptimeDays}; give 0 to 49.710269, when the runtime's clock wraps`
        )
    const board = await Simulator.start(await compileOnce(file, source), undefined, {
        uptime,
        settings,
    })
    const panel = new TestPanel(board, settle)
    await panel.start(Object.entries(set).map(([part, value]) => ({ part, value, at: 0 })))
    return panel
}
