// The frames and the pictures, as text.
import { changeIn, Message, Picture } from "./decoder"
import { seconds } from "./faults"
import { Glass } from "./glass"
import { drawSeen, titleOf } from "./show"

const MOST_FOLDED = 1000
/** Drawing a large glass takes a millisecond. Later pictures are given by their text alone. */
export const MOST_DRAWN = 5000

/** Between two pictures, each different frame is listed once, with its count. */
export function* listing(events: Iterable<Message | Picture>, glass?: Glass): Generator<string> {
    const folded = new Map<string, { first: number; last: number; count: number }>()
    const flush = (): string[] => {
        const lines = [...folded].map(
            ([text, { first, last, count }]) =>
                `${seconds(first).padStart(12)}  ${text}${count > 1 ? `  ×${count}, the last at ${seconds(last)}` : ""}`
        )
        folded.clear()
        return lines
    }
    let before: Picture | undefined
    let drawn = 0
    for (const event of events) {
        if ("text" in event) {
            if (folded.size === MOST_FOLDED) yield flush().join("\n")
            const { first = event.time, count = 0 } = folded.get(event.text) ?? {}
            folded.set(event.text, { first, last: event.time, count: count + 1 })
        } else if (!before || changeIn(event, before) !== "tone") {
            const drawing =
                glass && ++drawn > MOST_DRAWN ? [] : drawSeen(event, before, glass?.model)
            yield [...flush(), titleOf(event, glass?.model), ...drawing].join("\n")
            before = event
        }
    }
    yield* flush()
}
