// Takes 24 of the heap's 64 KB for good, which leaves what an ESP32-S2 has.
const ballast = [Buffer.alloc(12 * 1024), Buffer.alloc(12 * 1024)]

setInterval(() => {
    ballast[0][0]++
}, 60_000)
