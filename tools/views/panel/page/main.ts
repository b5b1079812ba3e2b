import { Layout, Update } from "../messages"
import { send } from "./actions"
import { sound } from "./buzzer"
import { ChipPanel } from "./chip"
import { byId } from "./dom"
import { addHistory, clearHistory } from "./history"
import { showKeys } from "./keys"

let panels: ChipPanel[] = []

function build({ file, chips, keys }: Layout): void {
    byId("file").textContent = file
    byId("glasses").replaceChildren(chips.length ? "" : "The program has started no chip yet.")
    byId("grids").replaceChildren()
    panels = chips.map(chip => new ChipPanel(chip))
    showKeys(keys)
    clearHistory()
}

function showProblem(text: string): void {
    const box = byId("problem")
    // Writing it again would undo a selection that the user is about to copy.
    if (box.textContent !== text) box.textContent = text
    box.hidden = !text
}

const events = new EventSource("events")
events.onmessage = ({ data }: MessageEvent<string>): void => {
    const update = JSON.parse(data) as Update
    if (update.layout) build(update.layout)
    const beep = panels.length === 1 ? Math.max(0, ...update.tones.map(tone => tone.hertz)) : 0
    panels.forEach((panel, i) => panel.update(update.chips[i], beep))
    showProblem(update.problem)
    addHistory(update)
    sound(update)
}
events.onerror = (): void => {
    showProblem("cs162x panel has stopped. This page carries on when it is started again.")
    sound({ now: 0, tones: [], chips: [] })
}

for (const type of ["reset", "corrupt"] as const)
    byId(type).addEventListener("click", () => send({ type }))
