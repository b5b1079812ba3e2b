/** Fills each line while its items' widths add up to at most `limit`. A wider item gets its own. */
export function packLines<T>(items: T[], widthOf: (item: T) => number, limit: number): T[][] {
    const lines: T[][] = []
    let used = Infinity
    for (const item of items) {
        used += widthOf(item)
        if (used > limit) {
            lines.push([])
            used = widthOf(item)
        }
        lines[lines.length - 1].push(item)
    }
    return lines
}
