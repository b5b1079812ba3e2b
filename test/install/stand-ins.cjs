// Loaded into the stock CLI by NODE_OPTIONS, so that tests reach nothing that is not theirs: no
// real serial port, no download, and no development server that is running on this computer.
/* global process */
const Module = require("node:module")
const { Server, Socket } = require("node:net")

const FREE_PORTS = JSON.parse(process.env.STAND_IN_PORTS)
const moved = port => FREE_PORTS[port] ?? port

for (const [prototype, method] of [
    [Server.prototype, "listen"],
    [Socket.prototype, "connect"],
]) {
    const original = prototype[method]
    prototype[method] = function (first, ...rest) {
        const options = Array.isArray(first) ? first[0] : first
        if (options?.port) options.port = moved(options.port)
        return original.call(this, typeof first === "number" ? moved(first) : first, ...rest)
    }
}

const SERIAL_PORTS = [
    { path: "stand-in-cp2102", vendorId: "10c4" },
    { path: "stand-in-unknown", vendorId: "0000" },
]
const load = Module._load
Module._load = (name, ...rest) =>
    name === "serialport" ? { SerialPort: { list: () => SERIAL_PORTS } } : load(name, ...rest)

globalThis.fetch = url => Promise.reject(new Error(`a test may not download ${url}`))
