import { Action } from "../messages"

let queue: Promise<unknown> = Promise.resolve()

/** One at a time, so that a release never overtakes its press. */
export function send(action: Action): void {
    const query = new URLSearchParams()
    if ("key" in action) query.set("key", action.key)
    if ("value" in action) query.set("value", JSON.stringify(action.value))
    // The event stream is what reports a server that has gone.
    queue = queue
        .then(() => fetch(`${action.type}?${query.toString()}`, { method: "POST" }))
        .catch(() => undefined)
}
