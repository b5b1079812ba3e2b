import type { StartPanel } from "./api.js"

export type { Panel, PanelOptions } from "./api.js"
export const startPanel: StartPanel
