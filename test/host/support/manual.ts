import { readdirSync, readFileSync } from "node:fs"

export const PAGES = [
    "README.md",
    ...readdirSync("docs")
        .filter(name => name.endsWith(".md"))
        .map(name => `docs/${name}`),
]

export function blocksOf(page: string, language: string) {
    return [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n([^]*?)^```$/gm)]
        .filter(block => block[1] === language)
        .map(block => block[2])
}
