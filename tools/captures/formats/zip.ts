// A zip whose files are unpacked in any order, and in pieces, since one may be gigabytes.
import { Unzip, UnzipFile, UnzipInflate, unzipSync, ZipPassThrough } from "fflate"
import { UserError } from "../../support/user-error"

/** Unpacks to at most a thousand times as much. */
const PIECE_BYTES = 1 << 13
const DIRECTORY_ENTRY = "PK\x01\x02"
const CHECKSUM_AT = 16

function orDamaged<T>(read: () => T): T {
    try {
        return read()
    } catch (error) {
        if (error instanceof UserError) throw error
        throw new UserError("it is a zip that is damaged or cut short; save the capture again")
    }
}

export class Zip {
    /** The unpacked size of each file. */
    readonly sizes = new Map<string, number>()
    private readonly files = new Map<string, UnzipFile>()
    /** fflate neither checks these nor hands them over. */
    private readonly checksums = new Set<number>()

    constructor(bytes: Buffer) {
        orDamaged(() => {
            unzipSync(bytes, { filter: file => !this.sizes.set(file.name, file.originalSize) })
            const unzip = new Unzip(file => this.files.set(file.name, file))
            unzip.register(UnzipInflate)
            for (let at = 0; at < bytes.length; at += PIECE_BYTES)
                unzip.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length)
            for (let at = 0; (at = bytes.indexOf(DIRECTORY_ENTRY, at + 1)) > 0;)
                this.checksums.add(bytes.readInt32LE(at + CHECKSUM_AT))
        })
    }

    unpack(name: string, take: (piece: Uint8Array) => void): void {
        orDamaged(() => {
            const file = this.files.get(name) as UnzipFile
            const summed = new ZipPassThrough(name)
            summed.ondata = () => undefined
            let left = this.sizes.get(name) ?? 0
            if (!left) return
            file.ondata = (error, piece, final) => {
                if (error || (left -= piece.length) < 0) throw error ?? new RangeError(name)
                summed.push(piece, final)
                take(piece)
            }
            file.start()
            this.files.delete(name)
            if (left || !this.checksums.has(summed.crc | 0)) throw new RangeError(name)
        })
    }
}
