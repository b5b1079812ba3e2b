// The program's buttons, by mouse and keyboard.
import { shortcutLabel, shortcutsFor } from "../../shortcuts"
import { send } from "./actions"
import { byId, html } from "./dom"

let buttons: { key: string; shortcut: string; element: HTMLElement }[] = []

function setDown({ key, element }: (typeof buttons)[number], down: boolean): void {
    if (element.classList.contains("down") === down) return
    element.classList.toggle("down", down)
    send({ type: down ? "press" : "release", key })
}

export function showKeys(keys: string[]): void {
    buttons = shortcutsFor(keys).map((shortcut, i) => {
        const element = html("button", {}, keys[i], html("kbd", {}, shortcutLabel(shortcut)))
        const button = { key: keys[i], shortcut, element }
        element.addEventListener("pointerdown", () => setDown(button, true))
        for (const type of ["pointerup", "pointerleave", "pointercancel"])
            element.addEventListener(type, () => setDown(button, false))
        return button
    })
    byId("keys").replaceChildren(...buttons.map(button => button.element))
}

function onKey(event: KeyboardEvent): void {
    const down = event.type === "keydown"
    if (down && (event.ctrlKey || event.metaKey || event.altKey)) return
    const shortcut = event.key === " " ? "space" : event.key.replace("Arrow", "").toLowerCase()
    // The space bar still ticks a box that has the focus.
    if (shortcut === "space" && event.target instanceof HTMLInputElement) return
    const button = buttons.find(each =>
        shortcut === "enter" ? each.element === event.target : each.shortcut === shortcut
    )
    if (!button) return
    event.preventDefault()
    setDown(button, down)
}

addEventListener("keydown", onKey)
addEventListener("keyup", onKey)
addEventListener("blur", () => buttons.forEach(button => setDown(button, false)))
