import { Action } from "../messages"

let queue: Promise<unknown> = Promise.resolve()

/** One at a time, so that a release never overtakes its press. */
export function send(action: Action): void {
    const query = "key" in action ? `?${new URLSearchParams({ key: action.key }).toString()}` : ""
    // The event stream is what reports a server that has gone.
    queue = queue.then(() => fetch(action.type + query, { method: "POST" })).catch(() => undefined)
}
