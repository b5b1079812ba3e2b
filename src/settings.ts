// devicescript-cs162x/settings. It stands apart because every program that imports the stock
// settings package, used or not, carries its client.
export { startSetting } from "./services/setting"
export type { Setting, SettingOptions } from "./services/setting"
