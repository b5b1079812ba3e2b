const MICROSECONDS: Record<string, number> = { s: 1e6, m: 1e3, u: 1, n: 1e-3, p: 1e-6, f: 1e-9 }
const HERTZ: Record<string, number> = { "": 1, k: 1e3, m: 1e6, g: 1e9 }

/** The microseconds in a unit such as `ns` or `milliseconds`. */
export function microsecondsIn(unit: string): number | undefined {
    const short = unit
        .toLowerCase()
        .replace(/^(micro|µ|μ)/, "u")
        .replace(/^(?:(m)illi|(n)ano|(p)ico|(f)emto)/, "$1$2$3$4")
    return /^[munpf]?s(ec(ond)?s?)?$/.test(short) ? MICROSECONDS[short[0]] : undefined
}

/** The hertz in a text that starts with a rate, such as `2.4 MHz`. */
export function rateIn(text = ""): number | undefined {
    const [, number, prefix] = /^\s*(\d+(?:[.,]\d+)?(?:e\+?\d+)?)\s*([kmg]?)/i.exec(text) ?? []
    const rate = number ? Number(number.replace(",", ".")) * HERTZ[prefix.toLowerCase()] : 0
    return rate > 0 && rate < Infinity ? rate : undefined
}
