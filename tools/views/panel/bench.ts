import { BoardOptions } from "../../boards/board"
import { compile, Program } from "../../boards/devs/compile"
import { Settings } from "../../boards/devs/store"
import { Part, valueFor } from "../../boards/part"
import { Simulator } from "../../boards/simulator/simulator"
import { UserError } from "../../support/user-error"
import { Action } from "./messages"
import { Recorder } from "./recorder"
import { Watcher } from "./watcher"

export interface BenchOptions extends Pick<BoardOptions, "keepGoing" | "irqResets"> {
    /** In place of the board that the program imports. */
    board?: string
    /** Stored before the program first starts. */
    setting?: Settings
}

/** A board on the desk. Its program is replaced at each save; its settings and readings stay. */
export class Bench {
    running: { simulator: Simulator; recorder: Recorder } | undefined
    /** The last good program keeps running under this message. */
    loadError = ""
    private program: Program | undefined
    private stale = true
    private loading = false
    private readonly watcher = new Watcher(() => (this.stale = true))
    /** A room does not cool because the board restarts. A knob's count does start again. */
    private readonly readings = new Map<string, unknown>()

    constructor(
        private readonly file: string,
        private readonly options: BenchOptions
    ) {}

    get settings(): Settings {
        return this.running?.simulator.settings ?? this.options.setting ?? {}
    }

    runFor(duration: number): void {
        if (this.stale && !this.loading) void this.load()
        const { simulator, recorder } = this.running ?? {}
        simulator?.runFor(duration, () => {
            recorder?.listen()
            return false
        })
    }

    /** Throws a UserError for a part or a value that the program does not have. */
    async act(action: Action): Promise<void> {
        const simulator = this.running?.simulator
        if (!simulator) return
        switch (action.type) {
            case "press":
                return simulator.press(action.key, Infinity)
            case "release":
                return simulator.release(action.key)
            case "set":
                simulator.set(action.key, action.value)
                return void this.readings.set(action.key, action.value)
            case "turn":
                return simulator.set(
                    action.key,
                    Number(simulator.part(action.key).value) + Number(action.value)
                )
            case "plug":
                return simulator.setAnswering(action.key, action.value === true)
            case "reset":
                return simulator.resetChips()
            case "corrupt":
                return simulator.corruptRam()
            case "crash":
                return void simulator.crashProgram()
            case "hang":
                return simulator.hang()
            case "restart":
                return await this.start(this.settings)
            case "wipe":
                return await this.start({})
        }
    }

    /** A page that goes away cannot let go of its keys. */
    releaseKeys(): void {
        const simulator = this.running?.simulator
        for (const key of simulator?.pressable ?? []) simulator?.release(key)
    }

    close(): void {
        this.watcher.close()
    }

    private async load(): Promise<void> {
        this.stale = false
        this.loading = true
        try {
            const program = await compile(this.file, {
                board: this.options.board,
                onRead: path => this.watch(path),
            })
            await this.start(this.settings, program)
            this.loadError = ""
        } catch (error) {
            this.loadError = error instanceof UserError ? error.message : String(error)
        }
        this.loading = false
    }

    private watch(path: string): void {
        if (/\.(tsx?|board\.json)$/.test(path) && !/[\\/]@devicescript[\\/]/.test(path))
            this.watcher.add(path)
    }

    private async start(settings: Settings, program = this.program): Promise<void> {
        if (!program) return
        const simulator = await Simulator.start(program, undefined, { ...this.options, settings })
        simulator.on("part", (part: Part) => {
            const value = valueFor(part, this.readings.get(part.name))
            if (value !== undefined && ["slider", "switch"].includes(part.control))
                simulator.set(part.name, value)
        })
        this.program = program
        this.running = { simulator, recorder: new Recorder(simulator) }
    }
}
