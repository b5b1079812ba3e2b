import { unwatchFile, watchFile } from "node:fs"

const POLL_MS = 200

/** Watches files by polling, which also follows editors that save by renaming. */
export class Watcher {
    private readonly paths = new Set<string>()

    constructor(private readonly onChange: () => void) {}

    add(path: string): void {
        if (this.paths.has(path)) return
        this.paths.add(path)
        watchFile(path, { interval: POLL_MS, persistent: false }, (now, before) => {
            if (now.mtimeMs !== before.mtimeMs || now.size !== before.size) this.onChange()
        })
    }

    close(): void {
        for (const path of this.paths) unwatchFile(path)
    }
}
