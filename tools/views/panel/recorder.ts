import { Board } from "../../boards/board"
import { describeFrame } from "../../boards/frame-names"
import { HISTORY, Update } from "./messages"

type Happenings = Pick<Update, "traffic" | "log" | "tones">

export function nothing(): Happenings {
    return { traffic: [], log: [], tones: [] }
}

/** Notes what a board does between two updates of the page. */
export class Recorder {
    clocks = 0
    /** The latest traffic and log, for a page that opens late. */
    history = nothing()
    private fresh = nothing()
    private hertz = 0

    constructor(private readonly board: Board) {
        board.on("log", line => this.fresh.log.push(line.text))
        board.on("frame", ({ chip, frame }) => {
            const text = describeFrame(chip.name, frame, chip.ram)
            this.clocks += frame.clocks
            this.fresh.traffic.push({
                at: board.now(),
                chip: board.chips.indexOf(chip),
                text,
                clocks: frame.clocks,
            })
            // A click is shorter than the time between updates.
            this.noteTone()
        })
    }

    take(): Happenings {
        this.noteTone()
        const { traffic, log, tones } = this.fresh
        this.fresh = nothing()
        this.history = {
            traffic: [...this.history.traffic, ...traffic].slice(-HISTORY),
            log: [...this.history.log, ...log].slice(-HISTORY),
            tones: [],
        }
        return { traffic: traffic.slice(-HISTORY), log: log.slice(-HISTORY), tones }
    }

    private noteTone(): void {
        const hertz = Math.max(0, ...this.board.chips.map(chip => chip.state.tone))
        if (hertz !== this.hertz) this.fresh.tones.push({ at: this.board.now(), hertz })
        this.hertz = hertz
    }
}
