// A module hook. Suites that share a process each get their own copy of the modules that tidy up
// after a test file: its scratch folder, its browser and its panels.
import { URL } from "node:url"

const OWN = ["../../../test/", "../../views/testing/index.ts"].map(
    path => new URL(path, import.meta.url).href
)

export async function resolve(specifier, context, nextResolve) {
    const found = await nextResolve(specifier, context)
    const suite = context.parentURL?.match(/\?suite=.*/)?.[0]
    const isOwn = OWN.some(start => found.url.startsWith(start)) && !found.url.includes("?")
    return suite && isOwn ? { ...found, url: found.url + suite } : found
}
