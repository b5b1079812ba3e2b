// Stock parts that pulse their pins share the processor's few counters.
import { Hardware, Service } from "./hardware"

const ESP32_TIMERS = 4
const PICO_GPIOS = 30

export interface PwmFault {
    text: string
    /** An output of `startOutput` is at stake. */
    isUnsafe: boolean
}

function pulsedPins({ kind, options, pins }: Service): number[] {
    if (kind === "motor") return [pins.pin1, pins.pin2].filter(gpio => gpio !== undefined)
    const pulses =
        kind === "buzzer" || kind === "servo" || (kind === "lightBulb" && options.dimmable)
    return pulses ? [pins.pin] : []
}

function sliceOf(gpio: number): number {
    return (gpio >> 1) & 7
}

/** A program that names no board is taken for a Pico's, if its pins allow that. */
export function pwmFault(hardware: Hardware): PwmFault | undefined {
    const users = hardware.services.flatMap(service =>
        pulsedPins(service).map(gpio => ({ service, gpio }))
    )
    if (hardware.isEsp32 || users.some(({ gpio }) => gpio >= PICO_GPIOS)) {
        const lights = Object.keys(hardware.config).filter(key => /^led\.rgb.pin$/.test(key))
        const names = [
            ...users.map(({ service }) => service.name),
            ...lights.map(() => "the status light"),
        ]
        if (names.length <= ESP32_TIMERS) return undefined
        return {
            text: `${names.join(", ")} need ${names.length} PWM timers, and an ESP32 has ${ESP32_TIMERS}, whatever the pins: it aborts at one more. Make ${names.length - ESP32_TIMERS} of them a relay, or a bulb that is not dimmable`,
            isUnsafe: users.some(({ service }) => service.held),
        }
    }
    const clashes = users.flatMap((one, at) =>
        users
            .slice(at + 1)
            .filter(
                other => other.service !== one.service && sliceOf(other.gpio) === sliceOf(one.gpio)
            )
            .map(other => ({ one, other, isUnsafe: !!(one.service.held || other.service.held) }))
    )
    const clash = clashes.find(({ isUnsafe }) => isUnsafe) ?? clashes.at(0)
    if (!clash) return undefined
    const { one, other, isUnsafe } = clash
    const free = [...hardware.names.keys()]
        .filter(gpio => gpio < PICO_GPIOS && !hardware.userOf(gpio))
        .filter(gpio => !users.some(user => sliceOf(user.gpio) === sliceOf(gpio)))
        .sort((a, b) => Math.abs(a - other.gpio) - Math.abs(b - other.gpio))
        .at(0)
    const place =
        free === undefined
            ? "a pin of a slice that is free; GPIO n is on slice n / 2 mod 8"
            : hardware.describe(free)
    return {
        text: `${one.service.name} on ${hardware.describe(one.gpio)} and ${other.service.name} on ${hardware.describe(other.gpio)} share a PWM slice of the Pico, and would switch each other off. Move ${other.service.name} to ${place}`,
        isUnsafe,
    }
}
