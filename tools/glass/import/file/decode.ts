// Bytes to text. Windows-1252 and GBK carry no mark, so each is judged by what it would say.
import iconv from "iconv-lite"
import { isUtf8 } from "node:buffer"
import { UserError } from "../../../support/user-error"

export interface Reading {
    encoding: string
    text: string
}

const NOT_ASCII = /[^\0-\x7f]+/g
const WESTERN_SIGN = /^[°ºµ±²³¼½¾€£¥§©®™·•×÷–—‘’“”„«»…´¿¡]$/
/** Phonetic letters and loose accents: what GBK gives when it happens to be valid UTF-8. */
const UNLIKELY_IN_UTF8 = /[\u0250-\u02ff]|(?<![a-z])[\u0300-\u036f]/i

function read(bytes: Buffer, encoding: string): Reading {
    return { encoding, text: iconv.decode(bytes, encoding) }
}

/** Every table is mostly ASCII, which UTF-16 pads with zeros. */
function utf16Order(bytes: Buffer): string | undefined {
    const mark = bytes.toString("hex", 0, 2)
    if (mark === "fffe") return "UTF-16LE"
    if (mark === "feff") return "UTF-16BE"
    const zeros = [0, 0]
    bytes.forEach((byte, i) => (zeros[i & 1] += byte ? 0 : 1))
    if (Math.max(...zeros) <= bytes.length / 4) return undefined
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE"
}

/** Western text has lone signs, and a few accented letters inside words. */
function looksWestern(text: string): boolean {
    const spaced = text.replaceAll("\u00a0", " ")
    return [...spaced.matchAll(NOT_ASCII)].every(({ 0: run, index = 0 }) => {
        if (run.length === 1) return WESTERN_SIGN.test(run) || /\p{L}/u.test(run)
        const inWord = /[a-z]/i.test(spaced.charAt(index - 1) + spaced.charAt(index + run.length))
        return inWord && /^\p{Lu}{0,3}\p{Ll}{0,3}$/u.test(run)
    })
}

/** Everyday Chinese has the high bit set in both bytes, and does not sit inside Latin words. */
function looksChinese(bytes: Buffer, text: string): boolean {
    const unpaired = bytes.toString("latin1").replace(/[\xa1-\xf7][\xa1-\xfe]/g, "")
    return !/[\x80-\xff]/.test(unpaired) && !/[\ufffd\p{Co}]|[a-z]\p{sc=Han}[a-z]/u.test(text)
}

/** One reading, or two where the bytes do not settle it. */
export function readings(bytes: Buffer, encoding?: string): Reading[] {
    if (encoding !== undefined && !iconv.encodingExists(encoding))
        throw new UserError(`--encoding ${encoding as string} is not a known encoding`)
    const known = encoding ?? utf16Order(bytes)
    if (known) return [read(bytes, known)]
    const [unicode, western, chinese] = ["UTF-8", "windows-1252", "GBK"].map(name =>
        read(bytes, name)
    )
    if (bytes.toString("hex", 0, 3) === "efbbbf") return [unicode]
    const isChinese = looksChinese(bytes, chinese.text)
    if (isUtf8(bytes)) return [isChinese && UNLIKELY_IN_UTF8.test(unicode.text) ? chinese : unicode]
    if (isChinese === looksWestern(western.text)) return [western, chinese]
    return [isChinese ? chinese : western]
}
