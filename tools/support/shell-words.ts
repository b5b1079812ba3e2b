// A command as one line that can be pasted into a shell, and back. Unlike the usual libraries, this
// never writes a line break, since the line stands in a comment.

const PLAIN = /^[\p{L}\p{N}_+=.,:/@°-]+$/u
const SAFE_IN_DOUBLE_QUOTES = /^[^"$`\\!\p{C}\p{Zl}\p{Zp}]*$/u
const NEEDS_ESCAPE = /['\\\p{C}\p{Zl}\p{Zp}]/gu
const WORD = /\$'((?:[^'\\]|\\.)*)'|"([^"]*)"|'([^']*)'|(\S+)/gu

function quote(word: string): string {
    if (PLAIN.test(word)) return word
    // Windows' shells take double quotes too.
    if (SAFE_IN_DOUBLE_QUOTES.test(word)) return `"${word}"`
    const escaped = word.replace(
        NEEDS_ESCAPE,
        character => `\\U${character.codePointAt(0)?.toString(16).padStart(8, "0")}`
    )
    return escaped === word ? `'${word}'` : `$'${escaped}'`
}

export function joinCommand(words: string[]): string {
    return words.map(quote).join(" ")
}

export function splitCommand(line: string): string[] {
    const unescape = (text?: string): string | undefined =>
        text?.replace(/\\U(00(?:0[\da-f]|10)[\da-f]{4})/g, (_, code: string) =>
            String.fromCodePoint(parseInt(code, 16))
        )
    return [...line.matchAll(WORD)].map(
        ([, escaped, double, single, plain]) => unescape(escaped) ?? double ?? single ?? plain
    )
}
