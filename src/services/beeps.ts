import { Controller } from "../chip/controller"
import { refuse } from "../mistake"
import { Nap } from "../nap"

export interface BeepPattern {
    /** Pairs of frequency in hertz and duration in milliseconds. A frequency of 0 is a rest. */
    notes: [number, number][]
    /** Plays until it is stopped or replaced. */
    repeat?: boolean
}

export type BeepName = "click" | "confirm" | "alarm"

/** `changes` is the count of tone changes for as long as nobody else has made one. */
type Player = Controller["player"]

// prettier-ignore
function builtIn(name: BeepName): BeepPattern {
    if (name === "click") return { notes: [[4000, 15]] }
    if (name === "confirm") return { notes: [[2000, 70], [0, 30], [4000, 110]] }
    if (name === "alarm")
        return { notes: [[4000, 90], [0, 70], [4000, 90], [0, 70], [4000, 90], [0, 590]], repeat: true }
    return refuse(`there is no beep pattern ${name as string}`)
}

/** Plays a pattern in the background. Any later tone, pattern or power-down ends it. */
export function playBeeps(controller: Controller, pattern: BeepName | BeepPattern): void {
    const chosen = typeof pattern === "string" ? builtIn(pattern) : pattern
    const notes = chosen?.notes
    if (!notes?.length) refuse("a beep pattern needs notes")
    if (controller.player) controller.player.nap.end()
    controller.player = { changes: ++controller.settings.toneChanges, nap: new Nap() }
    play.start(controller, chosen, controller.player)
}

/** Whether the latest pattern has neither ended nor been replaced. */
export function isBeeping(controller: Controller): boolean {
    return controller.player?.changes === controller.settings.toneChanges
}

export async function stopBeeps(controller: Controller): Promise<void> {
    await controller.toneOff()
}

async function play(controller: Controller, pattern: BeepPattern, player: Player): Promise<void> {
    const settings = controller.settings
    let index = 0
    while (player.changes === settings.toneChanges) {
        if (index === pattern.notes.length) {
            if (!pattern.repeat) return await controller.toneOff()
            index = 0
        }
        const note = pattern.notes[index++]
        player.changes++
        await controller.tone(note[0])
        if (player.changes === settings.toneChanges)
            await player.nap.take(note[1] > 1 ? note[1] : 1)
    }
}
