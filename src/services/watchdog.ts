import * as ds from "@devicescript/core"
import { Controller } from "../chip/controller"
import { refuse } from "../mistake"
import { Counter, EARLIEST, longestStall } from "./counter"

export interface WatchdogOptions {
    /** 4000, 2000, 1000, 500, 250, 125, 62.5 or 31.25 milliseconds; the last two may be rounded. */
    timeout: number
    /** Called once for each time-out. It needs the IRQ pin. */
    onTimeout?: () => ds.AsyncVoid
    /** Kicks only after `feed()`, which is then due at least twice a time-out. */
    requireFeed?: boolean
    /** Kicks only while this returns true. */
    isHealthy?: () => boolean
}

export interface Watchdog {
    /** False when the time-out is too short for the kick task to be sure of making it. */
    readonly keepsUp: boolean
    /** Says that the application is alive. */
    feed(): void
    stop(): Promise<void>
}

const LONGEST_TIMEOUT = 4000
const KICKS_PER_TIMEOUT = 4

class WatchdogTask implements Watchdog {
    private fed = true

    constructor(
        private readonly controller: Controller,
        private readonly counter: Counter,
        private readonly options: WatchdogOptions,
        readonly keepsUp: boolean
    ) {}

    feed(): void {
        this.fed = true
    }

    async stop(): Promise<void> {
        await this.counter.release()
    }

    async run(period: number): Promise<void> {
        const { controller, options } = this
        let reported = false
        while (true) {
            await ds.sleep(period)
            if (!this.counter.held) return
            if (controller.settings.asleep) {
                this.fed = true
                continue
            }
            // A kick lets IRQ go, so this is the last moment to see a time-out.
            if (controller.lines.irq?.value === 0 && !reported) {
                reported = true
                if (options.onTimeout) options.onTimeout.start()
            }
            if (options.requireFeed && !this.fed) continue
            if (options.isHealthy && !options.isHealthy()) continue
            this.fed = reported = false
            await controller.command("CLR WDT")
        }
    }
}

/** Starts the chip's watchdog and a task that kicks it. */
export async function startWatchdog(
    controller: Controller,
    options: WatchdogOptions
): Promise<Watchdog> {
    let frequency = 1
    while (frequency <= 128 && !(Math.abs(LONGEST_TIMEOUT / frequency - options.timeout) < 1))
        frequency *= 2
    if (frequency > 128)
        refuse(
            `timeout must be 4000, 2000, 1000, 500, 250, 125, 62.5 or 31.25, not ${options.timeout}`
        )
    const counter = new Counter(controller, "watchdog")

    const timeout = LONGEST_TIMEOUT / frequency
    const period = Math.floor(timeout / KICKS_PER_TIMEOUT)
    const stall = longestStall(controller)
    const keepsUp = period + stall < timeout * EARLIEST
    if (!keepsUp)
        console.warn(
            `watchdog: ${timeout} ms may time out falsely, as display work can hold a kick back ${stall} ms`
        )

    if (options.onTimeout && !controller.lines.irq)
        console.warn("watchdog: onTimeout is never called without the irq pin")

    const task = new WatchdogTask(controller, counter, options, keepsUp)
    await counter.start(frequency, "WDT EN")
    task.run.start(period)
    return task
}
