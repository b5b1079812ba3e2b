// `npm start`: the firmware in the simulator. With nobody at a keyboard, it plays a demonstration.
const DEMONSTRATION = [
    ["--press", "down@1.5+2.8"],
    ["--press", "start@5"],
    ["--press", "start@7.2"],
    ["--press", "start@8.5"],
    ["--press", "start@12.6"],
    ["--seconds", "13"],
].flat()

const attended = process.stdin.isTTY && process.stdout.isTTY
const given = process.argv.splice(2)
process.argv.push("sim", ...(attended || given.length ? given : DEMONSTRATION))
await import("../commands/cli")

export {}
