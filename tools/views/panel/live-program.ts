import { compile } from "../../boards/devs/compile"
import { Simulator } from "../../boards/simulator/simulator"
import { UserError } from "../../support/user-error"
import { Action, Layout, Update } from "./messages"
import { nothing, Recorder } from "./recorder"
import { Watcher } from "./watcher"

const STEP_MS = 25
/** A program that cannot keep up runs slow, rather than in leaps. */
const LONGEST_STEP_MS = 100

/** One program in the simulator, run in real time and started again whenever it is saved. */
export class LiveProgram {
    private running: { simulator: Simulator; recorder: Recorder } | undefined
    private compileError = ""
    private stale = true
    private loading = false
    private lastStep = performance.now()
    /** The last layout and state that were sent, as JSON. */
    private sentLayout = ""
    private sentState = ""
    private readonly watcher = new Watcher(() => (this.stale = true))
    private readonly timer = setInterval(() => this.step(), STEP_MS)

    constructor(
        private readonly file: string,
        private readonly send: (update: Update) => void
    ) {}

    /** Everything that a new page needs. */
    welcome(): Update {
        const history = this.running?.recorder.history ?? nothing()
        return { layout: this.layout(), now: this.now(), ...this.state(), ...history }
    }

    act(action: Action): void {
        const simulator = this.running?.simulator
        if (action.type === "press") simulator?.press(action.key, Infinity)
        else if (action.type === "release") simulator?.release(action.key)
        else if (action.type === "reset") simulator?.resetChips()
        else simulator?.corruptRam()
    }

    /** A page that goes away cannot let go of its keys. */
    releaseKeys(): void {
        for (const key of this.layout().keys) this.act({ type: "release", key })
    }

    close(): void {
        clearInterval(this.timer)
        this.watcher.close()
    }

    private async load(): Promise<void> {
        this.stale = false
        this.loading = true
        try {
            const simulator = await Simulator.start(
                await compile(this.file, { onRead: path => this.watcher.add(path) })
            )
            this.running = { simulator, recorder: new Recorder(simulator) }
            this.compileError = this.sentLayout = ""
        } catch (error) {
            // The last good program keeps running under the message.
            this.compileError = error instanceof UserError ? error.message : String(error)
        }
        this.loading = false
    }

    private step(): void {
        if (this.stale && !this.loading) void this.load()
        const elapsed = performance.now() - this.lastStep
        this.lastStep += elapsed
        this.running?.simulator.runFor(Math.min(elapsed, LONGEST_STEP_MS))
        const fresh = this.running?.recorder.take() ?? nothing()
        const state = this.state()
        const layoutJson = JSON.stringify(this.layout())
        const stateJson = JSON.stringify(state)
        if (layoutJson !== this.sentLayout) this.send(this.welcome())
        else if (stateJson !== this.sentState || fresh.log.length)
            this.send({ now: this.now(), ...state, ...fresh })
        this.sentLayout = layoutJson
        this.sentState = stateJson
    }

    private now(): number {
        return this.running?.simulator.now() ?? 0
    }

    private layout(): Layout {
        const { chips = [], keys = [] } = this.running?.simulator ?? {}
        return { file: this.file, chips: chips.map(({ name, glass }) => ({ name, glass })), keys }
    }

    private state(): Pick<Update, "chips" | "clocks" | "problem"> {
        const { chips = [], violations = [], crash } = this.running?.simulator ?? {}
        const problems = [
            crash && `${crash}; see the log`,
            ...violations.map(text => `violation: ${text}`),
        ]
        return {
            chips: chips.map(({ ram, state }) => ({ ram: [...ram], state })),
            clocks: this.running?.recorder.clocks ?? 0,
            problem: this.compileError || problems.filter(Boolean).join("\n"),
        }
    }
}
