import { Update } from "../messages"
import { byId } from "./dom"

const VOLUME = 0.04
/** Tones play this late, so that those of one update keep their spacing. */
const DELAY_SECONDS = 0.1

const wanted = byId<HTMLInputElement>("sound")
let audio: { context: AudioContext; wave: OscillatorNode; gate: GainNode } | undefined
let sounding = 0
/** When the last change takes effect. The next may not overtake it, as it could while sound starts. */
let time = 0

function play(hertz: number, ago: number): void {
    sounding = hertz
    if (!audio) return
    time = Math.max(time, audio.context.currentTime + Math.max(DELAY_SECONDS - ago / 1000, 0))
    if (hertz) audio.wave.frequency.setValueAtTime(hertz, time)
    audio.gate.gain.setValueAtTime(hertz && wanted.checked ? VOLUME : 0, time)
}

export function sound({ now, tones, hertz }: Pick<Update, "now" | "tones" | "hertz">): void {
    for (const tone of tones) play(tone.hertz, now - tone.at)
    if (hertz !== sounding) play(hertz, 0)
}

/** A browser allows sound only after the user has done something. */
function start(): void {
    if (audio) return void audio.context.resume()
    const context = new AudioContext()
    audio = {
        context,
        wave: new OscillatorNode(context, { type: "square" }),
        gate: new GainNode(context, { gain: 0 }),
    }
    audio.wave.connect(audio.gate).connect(context.destination)
    audio.wave.start()
    play(sounding, 0)
}

addEventListener("pointerdown", start)
addEventListener("keydown", start)
wanted.addEventListener("change", () => play(sounding, 0))
