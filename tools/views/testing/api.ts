// The types of devicescript-cs162x/testing. This file imports nothing, so a user's compiler reads no more of the tools.

export interface PanelOptions {
    /** Readings that stock parts have from the start, by role name. */
    set?: Record<string, number | boolean>
    /** What `readSetting` finds at the start. */
    settings?: Record<string, unknown>
    /** How long the board has been on already. */
    uptimeDays?: number
    /** Milliseconds that the program gets to start up, after a power cut too. The default is 2000. */
    settle?: number
    /** Compiled in place of the file's text. */
    source?: string
}

/**
 * A program in the simulator, whose clock moves only inside the methods that return a promise.
 * Those reject if the program crashes or breaks the chip's rules. Times are in milliseconds.
 */
export interface Panel {
    advance(duration: number): Promise<void>
    /** Runs until `condition` is true, and rejects if that takes longer than `within` (10 s). */
    until(condition: () => boolean, within?: number): Promise<void>
    /** Taps a key or a stock button, and runs for 300 ms from the moment that it goes down. */
    press(name: string): Promise<void>
    /** Holds a key or a stock button down, lets go, and runs for 180 ms more. */
    hold(name: string, duration: number): Promise<void>
    /** Gives a stock part a reading, and runs for a second. */
    set(name: string, value: number | boolean): Promise<void>
    /** Turns a rotary encoder by so many clicks, and runs for a second. */
    turn(name: string, clicks: number): Promise<void>
    /** Makes a stock part stop answering. */
    unplug(name: string): Promise<void>
    /** Makes it answer again, and runs for a second. */
    plug(name: string): Promise<void>
    /** Switches everything off and on, and lets the program start up. Settings and readings stay. */
    cutPower(): Promise<void>
    /** Puts the LCD's chips back to their power-on state while the program runs on, for 50 ms. */
    resetChip(): Promise<void>

    /** A field's text, read from the lit segments and trimmed. The default is the first field. */
    text(field?: string): string
    /** The names of the icons that are lit. */
    icons(): string[]
    icon(name: string): boolean
    /** The pitch that the chip is sounding, in hertz, or 0. */
    tone(): number
    /** The pitches that the chip or a stock buzzer has begun since the last call, in order. */
    beeps(): number[]
    /** A relay's state, a light's brightness, a buzzer's pitch, and so on. */
    output(name: string): number | boolean | string
    /** What the program has stored. */
    settings(): Record<string, unknown>
    /** The glass, drawn as text. */
    picture(): string
    /** The time since the test's start. */
    now(): number
    /** Every line that the program has logged. */
    readonly log: string[]
    /** How often the program has called `ds.restart()`. */
    readonly restarts: number
    /** How often the program has called `ds.reboot()`. */
    readonly reboots: number
    /** How often the flash has been written to, for tests of wear. */
    readonly flashWrites: number
}

/** Starts a program, whose path counts from the working folder. Each is compiled only once. */
export type StartPanel = (file: string, options?: PanelOptions) => Promise<Panel>
