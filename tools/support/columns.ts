// Text as a terminal measures it: a Chinese character takes two columns, and an accent none.
import stringWidth from "string-width"
import { packLines } from "./pack-lines"

/** Spares the slow measurement for ASCII and box drawing, which is nearly all that is drawn. */
const ONE_COLUMN_EACH = /^[ -~°»·•Λ─-╿■]*$/

export function columnsOf(text: string): number {
    return ONE_COLUMN_EACH.test(text) ? text.length : stringWidth(text)
}

export function padded(text: string, width: number): string {
    return text + " ".repeat(Math.max(width - columnsOf(text), 0))
}

/** Breaks text anywhere, into lines of at most `width`. */
export function broken(text: string, width: number): string[] {
    if (columnsOf(text) <= width) return [text]
    return packLines([...text], columnsOf, width).map(line => line.join(""))
}

/** Fills lines of at most `width` with whole items, and breaks only one that is wider than a line. */
export function filled(items: string[], gap: string, width: number): string[] {
    return packLines(items, item => columnsOf(item) + gap.length, width + gap.length).flatMap(
        line => broken(line.join(gap), width)
    )
}
