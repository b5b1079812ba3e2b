import { stripVTControlCharacters } from "node:util"
import { cli, DebugInfo } from "./internals"

export interface LogLine {
    text: string
    isError: boolean
}

const EXCEPTION_REPORT = /^(Exception: | message: | at )/
const RUNTIME_BANNER = /^start: |; file v[\d.]+$/

/** What the program itself wrote on one line of the runtime's log, with source positions filled in. */
export function programLine(line: string, debug?: DebugInfo): LogLine | undefined {
    const match = /^\s*([!*>?#]) (.*)/.exec(line)
    if (!match) return undefined
    const [, marker, text] = match
    if (marker === "*" && RUNTIME_BANNER.test(text)) return undefined
    const isError = marker === "!" || (marker === "*" && EXCEPTION_REPORT.test(text))
    if (!isError || !debug) return { text, isError }
    const located = stripVTControlCharacters(cli().compiler.parseStackFrame(debug, text).markedLine)
    return { text: located.replace(/ \[as \w+\]/, ""), isError }
}
