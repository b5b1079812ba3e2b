// Stands for @devicescript/runtime, whose number.ts type-checks only under TypeScript 4.
export * from "@devicescript/runtime/src/colors"
export * from "@devicescript/runtime/src/control"
export * from "@devicescript/runtime/src/schedule"
export * from "@devicescript/runtime/src/encodeURIComponent"
export * from "@devicescript/runtime/src/valuedashboard"
export * from "@devicescript/runtime/src/map"
export * from "@devicescript/runtime/src/set"
export * from "@devicescript/runtime/src/pixelbuffer"
export * from "@devicescript/runtime/src/led"
export * from "@devicescript/runtime/src/leddisplay"
export * from "@devicescript/runtime/src/palette"
export * from "@devicescript/runtime/src/bargraph"
export * from "@devicescript/runtime/src/worker"
export * from "@devicescript/runtime/src/pixelmatrix"

export class Number {
    static isFinite(value: unknown): boolean
    static isInteger(value: unknown): boolean
    static isNaN(value: unknown): boolean
    static isSafeInteger(value: unknown): boolean
    static parseFloat(text: unknown): number
    static parseInt(text: unknown, radix?: unknown): number
}
