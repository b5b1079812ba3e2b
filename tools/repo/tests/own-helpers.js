// A module hook. Suites that share a process each get their own copy of the modules under test/,
// and so their own scratch folder and browser.
import { URL } from "node:url"

const TESTS = new URL("../../../test/", import.meta.url).href

export async function resolve(specifier, context, nextResolve) {
    const found = await nextResolve(specifier, context)
    const suite = context.parentURL?.match(/\?suite=.*/)?.[0]
    const isHelper = suite && found.url.startsWith(TESTS) && !found.url.includes("?")
    return isHelper ? { ...found, url: found.url + suite } : found
}
