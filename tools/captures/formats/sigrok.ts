// The .sr of sigrok and PulseView: a zip of an INI file and raw samples.
import { UserError } from "../../support/user-error"
import { Capture, ReadOptions, Recorder } from "../capture"
import { rateIn } from "./units"
import { Zip } from "./zip"

export const MOST_BYTES = 4e9
const LARGEST_METADATA = 1 << 20
const LARGEST_SAMPLE = 64

function damaged(what: string): UserError {
    return new UserError(`${what}; save the capture again, or export it as VCD`)
}

function metadataOf(zip: Zip): Map<string, string> {
    if ((zip.sizes.get("metadata") ?? Infinity) > LARGEST_METADATA)
        throw damaged("it is a zip, but has no metadata of sigrok's")
    const pieces: Buffer[] = []
    zip.unpack("metadata", piece => pieces.push(Buffer.from(piece)))
    const [firstDevice] = String(Buffer.concat(pieces)).split("[device 2]")
    const pairs = firstDevice.split("\n").map(line => line.split("="))
    return new Map(pairs.map(([key, ...value]) => [key.trim(), value.join("=").trim()]))
}

/** The files that hold the samples, in order. */
function chunksOf(zip: Zip, stem: string): string[] {
    if (zip.sizes.has(stem)) return [stem]
    const count = [...zip.sizes.keys()].filter(name => name.startsWith(`${stem}-`)).length
    const chunks = Array.from({ length: count || 1 }, (_, index) => `${stem}-${index + 1}`)
    const missing = chunks.find(name => !zip.sizes.has(name))
    if (missing) throw damaged(`the samples in ${JSON.stringify(missing)} are missing`)
    return chunks
}

export function readSigrok(zip: Zip, { needed, progress }: ReadOptions): Capture {
    const metadata = metadataOf(zip)
    const probes = [...metadata]
        .filter(([key]) => /^probe\d+$/.test(key))
        .map(([key, name]) => ({ bit: Number(key.slice(5)) - 1, name }))
        .sort((a, b) => a.bit - b.bit)
    const recorder = new Recorder(
        probes.map(probe => probe.name),
        needed
    )
    const unitSize = Number(metadata.get("unitsize"))
    if (!Number.isInteger(unitSize) || unitSize < 1 || unitSize > LARGEST_SAMPLE)
        throw damaged("its metadata gives no usable unitsize")
    const chunks = chunksOf(zip, metadata.get("capturefile") ?? "logic-1")
    const total = chunks.reduce((sum, name) => sum + (zip.sizes.get(name) ?? 0), 0)
    if (total > MOST_BYTES)
        throw new UserError(
            `its samples unpack to over ${MOST_BYTES / 1e9} GB; export it as VCD, or save a shorter stretch`
        )

    const rate = rateIn(metadata.get("samplerate"))
    const period = rate ? 1e6 / rate : 1
    const probesByByte = Array.from({ length: unitSize }, (_, byte) =>
        probes.flatMap(({ bit }, index) => (bit >> 3 === byte ? [{ index, shift: bit & 7 }] : []))
    )
    const last = new Int16Array(unitSize).fill(-1)
    let done = 0
    const scan = (piece: Uint8Array): void => {
        for (let at = 0, byte = done % unitSize; at < piece.length; at++) {
            if (piece[at] !== last[byte]) {
                const time = ((done + at - byte) / unitSize) * period
                last[byte] = piece[at]
                for (const { index, shift } of probesByByte[byte])
                    recorder.set(index, time, (piece[at] >> shift) & 1)
            }
            if (++byte === unitSize) byte = 0
        }
        done += piece.length
        progress?.(done, total)
    }
    for (const name of chunks) zip.unpack(name, scan)
    const end = Math.floor(total / unitSize) * period
    return { channels: recorder.channels, end, period, untimed: !rate }
}
