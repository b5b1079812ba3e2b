// Stock parts on the emulated Pico's pins. The real runtime serves them, and these are their other side.
import { RELEASED } from "../../../src/sim/chip"
import { Circuit } from "../circuit"
import { Service } from "../hardware"
import { HELD_OUTPUT, Part, PartValue } from "../part"
import { Wires } from "./wires"

export interface WiredPart {
    /** Puts an input's `value` and `answering` on its pins. */
    apply?(): void
    /** What an output's pin is doing. */
    read?(): PartValue
    /** The processor has been reset. */
    reset?(): void
    isTurning?(): boolean
}

type Maker = (part: Part, service: Service, circuit: Circuit, wires: Wires) => WiredPart

/** The levels of an encoder's two pins in one turn of their cycle, from rest. */
const PHASES = [3, 1, 0, 2]

function isActive(circuit: Circuit, { pins, options }: Service): boolean {
    return circuit.padOf(pins.pin).level === (options.activeLow ? 0 : 1)
}

function holding(
    levelOf: (value: number, options: Service["options"]) => number | undefined
): Maker {
    return (part, { pins, options }, circuit) => ({
        apply: () =>
            circuit.hold(
                pins.pin,
                part.answering ? levelOf(Number(part.value), options) : undefined
            ),
    })
}

/** It moves a quarter of a cycle each time that the runtime has looked, so no click is lost. */
const encoder: Maker = (part, { pins, options }, circuit) => {
    const stepsAClick = (options.dense ? 2 : 4) * (options.inverted ? -1 : 1)
    let position = 0
    let phase = 0
    let wasLooking = false
    const ahead = (): number => (part.answering ? Number(part.value) * stepsAClick - position : 0)
    const show = (): void =>
        [pins.pin0, pins.pin1].forEach((gpio, bit) =>
            circuit.hold(gpio, (PHASES[phase & 3] >> bit) & 1)
        )
    circuit.watch(gpio => {
        if (gpio !== pins.pin1) return
        // The runtime has its pull-ups on while it looks.
        const hasLooked = wasLooking && circuit.padOf(gpio).pull === RELEASED
        wasLooking = circuit.padOf(gpio).pull === 1
        if (!hasLooked) return
        const step = Math.sign(ahead())
        position += step
        phase += step
        show()
    })
    return {
        apply: show,
        reset: () => (part.value = position = 0),
        isTurning: () => ahead() !== 0,
    }
}

const analog = holding(value => value)

const MAKERS: Record<string, Maker | undefined> = {
    button: holding((down, { activeHigh }) => (down ? Number(!!activeHigh) : undefined)),
    switch: holding(on => on),
    motion: holding((moving, { activeLow }) => (activeLow ? 1 - moving : moving)),
    rotaryEncoder: encoder,
    potentiometer: analog,
    lightLevel: analog,
    reflectedLight: analog,
    soilMoisture: analog,
    soundLevel: analog,
    waterLevel: analog,
    relay: (_, service, circuit) => ({ read: () => isActive(circuit, service) }),
    lightBulb: (_, service, circuit, wires) => ({
        read() {
            const pulses = wires.pulsesOn(service.pins.pin)
            if (!pulses) return Number(isActive(circuit, service))
            // The runtime has 1,024 steps, and never reaches the last.
            const share = service.options.activeLow ? 1023 / 1024 - pulses.high : pulses.high
            return share > 0.999 ? 1 : Math.round(share * 1000) / 1000
        },
    }),
    buzzer: (part, service, circuit, wires) => ({
        read() {
            if (part.kind === HELD_OUTPUT.kind) return isActive(circuit, service)
            const pulses = wires.pulsesOn(service.pins.pin)
            return pulses && pulses.high > 0 && pulses.high < 1 ? Math.round(pulses.hertz) : 0
        },
    }),
}

export function hasPins(kind: string): boolean {
    return !!MAKERS[kind]
}

export function wirePart(...given: Parameters<Maker>): WiredPart | undefined {
    return MAKERS[given[1].kind]?.(...given)
}
