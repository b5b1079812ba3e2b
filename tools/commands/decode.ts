import { Command, InvalidArgumentError } from "commander"
import { once } from "node:events"
import type { Progress } from "../captures/capture"
import type { DecodeOptions } from "../captures/decode"
import { CHIPS } from "./glass"

/** In bytes, and in edges of WR. Anything smaller takes about a second. */
const WORTH_PROGRESS = { Reading: 10e6, Decoding: 1e6 }

/** A line for each tenth of a long job. On a terminal each takes the place of the last. */
function progress(stage: keyof typeof WORTH_PROGRESS): Progress {
    let shown = 0
    return (done, total) => {
        const tenths = Math.floor((done * 10) / total)
        if (total < WORTH_PROGRESS[stage] || tenths === shown) return
        shown = tenths
        const { stderr, stdout } = process
        if (!stderr.isTTY) stderr.write(`${stage}: ${tenths * 10}%\n`)
        // A listing that scrolls by shows its own progress.
        else if (stage === "Reading" || !stdout.isTTY)
            stderr.write(`\x1b[K${tenths < 10 ? `${stage}: ${tenths * 10}%\r` : ""}`)
    }
}

async function decodeCapture(path: string, options: DecodeOptions): Promise<void> {
    const { decode } = await import("../captures/decode")
    await decode(path, options, CHIPS, {
        print: text =>
            process.stdout.write(text + "\n") ? undefined : once(process.stdout, "drain"),
        remark: text => console.error(text),
        progress,
    })
}

function knownChip(text: string): string {
    if (CHIPS.includes(text.toLowerCase())) return text
    throw new InvalidArgumentError(`Give one of ${CHIPS.join(", ")}.`)
}

export function addDecode(cli: Command): void {
    cli.command("decode")
        .description("read a logic analyser's capture, and tell why a glass is dark or wrong")
        .argument("<capture>", "VCD, sigrok's .sr, or the CSV of sigrok, Saleae, Kingst or DSView")
        .option(
            "--chip <chip>",
            `${CHIPS.join(", ")} (default: the glass's, or the first that fits)`,
            knownChip
        )
        .option("--glass <glass>", "a module, or a built-in glass such as pdc6x1")
        .option(
            "--cs <channel>",
            "CS, by name or by number from 0; repeat it for a glass on several chips (default: found)",
            (text, earlier: string[] = []) => [...earlier, text]
        )
        .option("--wr <channel>", "WR, likewise")
        .option("--data <channel>", "DATA, likewise")
        .option("--rd <channel>", "RD, likewise")
        .option("--irq <channel>", "IRQ, likewise")
        .option("--table-out <file>", "write a pin table that marks the bits that were ever lit")
        .option("--json", "print an object for each picture and at the end, and nothing else")
        .action(decodeCapture)
}
