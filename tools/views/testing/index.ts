// devicescript-cs162x/testing
import { compile } from "../../boards/devs/compile"
import { Simulator } from "../../boards/simulator/simulator"
import { UserError } from "../../support/user-error"
import { uptimeOfDays } from "../uptime"
import type { StartPanel } from "./api"
import { TestPanel } from "./panel"

export type { Panel, PanelOptions } from "./api"

const SETTLE_MS = 2000

export const startPanel: StartPanel = async (file, options = {}) => {
    const { set = {}, settings, uptimeDays = 0, settle = SETTLE_MS, source } = options
    const uptime = uptimeOfDays(uptimeDays)
    if (uptime === undefined)
        throw new UserError(
            `uptimeDays is ${uptimeDays}; give 0 to 49.710269, when the runtime's clock wraps`
        )
    const board = await Simulator.start(await compile(file, { source }), undefined, {
        uptime,
        settings,
    })
    const panel = new TestPanel(board, settle)
    await panel.start(Object.entries(set).map(([part, value]) => ({ part, value, at: 0 })))
    return panel
}
