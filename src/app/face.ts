import { Display, Glass } from ".."
import { Mode } from "./timer"

/** In the order of Mode. */
const LABELS = ["SET", "RUN", "PAUSE", "DONE"]
const LABEL_DIGITS = 5
const TIME_DIGITS = 5

/** Gives a glass of one row the field `time` and, if there is room before it, `label`. */
export function withTimerFields(glass: Glass): Glass {
    const count = glass.digits.length
    const first = count >= LABEL_DIGITS + TIME_DIGITS ? LABEL_DIGITS : 0
    glass.fields = { time: { first, length: count - first } }
    if (first) glass.fields["label"] = { first: 0, length: first }
    return glass
}

/** What the timer looks like. */
export class Face {
    private mode: Mode = undefined
    private seconds: number = undefined

    constructor(
        private readonly lcd: Display,
        private readonly hasLabel: boolean
    ) {}

    async show(mode: Mode, seconds: number): Promise<void> {
        if (mode === this.mode && seconds === this.seconds) return
        const { lcd, hasLabel } = this
        const newMode = mode !== this.mode
        this.mode = mode
        this.seconds = seconds
        await lcd.batch(async () => {
            if (newMode && hasLabel) await lcd.print(LABELS[mode], { field: "label" })
            if (newMode)
                await lcd.blink({ field: "time" }, mode === Mode.Paused || mode === Mode.Alarm)
            await lcd.printTime(Math.idiv(seconds, 60), seconds % 60)
        })
    }
}
