// The bus traffic and the program's log.
import { HISTORY, Update } from "../messages"
import { byId, html } from "./dom"

const rows = byId("traffic")
const log = byId("log")
let newest: { text: string; count: number } | undefined

export function clearHistory(): void {
    rows.replaceChildren()
    log.replaceChildren()
    newest = undefined
}

function addTraffic({ traffic, chips }: Update): void {
    for (const { at, chip, clocks, text: frame } of traffic) {
        const text = chips.length > 1 ? `chip ${chip + 1}: ${frame}` : frame
        // A watchdog's kicks would push everything else out of sight.
        if (newest?.text === text) rows.firstChild?.remove()
        else newest = { text, count: 0 }
        const cells = [
            (at / 1000).toFixed(2),
            ++newest.count > 1 ? `${text} ×${newest.count}` : text,
            String(clocks),
        ]
        rows.prepend(html("tr", {}, ...cells.map(cell => html("td", {}, cell))))
        rows.children[HISTORY]?.remove()
    }
}

export function addHistory(update: Update): void {
    byId("clocks").textContent = `${update.clocks.toLocaleString("en")} WR clocks`
    if (!byId<HTMLInputElement>("hold").checked) addTraffic(update)
    if (!update.log.length) return
    const following = log.scrollTop + log.clientHeight >= log.scrollHeight - 2
    log.append(...update.log.map(line => line + "\n"))
    while (log.childNodes.length > HISTORY) log.firstChild?.remove()
    if (following) log.scrollTop = log.scrollHeight
}
