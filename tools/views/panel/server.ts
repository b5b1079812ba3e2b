import { once } from "node:events"
import { createServer, ServerResponse } from "node:http"
import { AddressInfo } from "node:net"
import { requireProgramFile } from "../../boards/devs/compile"
import { UserError } from "../../support/user-error"
import { headersFor, isOwnPage } from "./access"
import { pageAssets } from "./assets"
import { Action, Update } from "./messages"
import { LiveProgram } from "./live-program"

export const DEFAULT_PORT = 1621
const LOOPBACK = "127.0.0.1"
/** A page that has stopped reading is dropped, and starts afresh when it reconnects. */
const MOST_UNSENT_BYTES = 1 << 20

export interface PanelOptions {
    /** The origin of a VS Code on the web that may frame the page. */
    editor?: string
}

export interface Panel {
    url: string
    close(): void
}

function actionOf(path: string, query: URLSearchParams): Action | undefined {
    const type = path.slice(1)
    if (type === "press" || type === "release") return { type, key: query.get("key") ?? "" }
    return type === "reset" || type === "corrupt" ? { type } : undefined
}

function reply(response: ServerResponse, status: number, body: string, type = "text/plain"): void {
    response.writeHead(status, { "Content-Type": `${type}; charset=utf-8` }).end(body)
}

function push(page: ServerResponse, update: Update): void {
    if (page.writableLength > MOST_UNSENT_BYTES) page.destroy()
    else page.write(`data: ${JSON.stringify(update)}\n\n`)
}

/** Serves the live panel for a program. Port 0 takes any that is free. */
export async function startPanel(
    file: string,
    port: number,
    options: PanelOptions = {}
): Promise<Panel> {
    requireProgramFile(file)
    const headers = Object.entries(headersFor(options.editor))
    const assets = pageAssets()
    const server = createServer().listen(port, LOOPBACK)
    await once(server, "listening").catch(({ code }: NodeJS.ErrnoException) => {
        const cause = code === "EADDRINUSE" ? "is taken" : `cannot be used (${code})`
        throw new UserError(`port ${port} ${cause}; choose another with --port`)
    })

    const bound = server.address() as AddressInfo
    const pages = new Set<ServerResponse>()
    const program = new LiveProgram(file, update => pages.forEach(page => push(page, update)))
    server.on("request", (request, response) => {
        const [path, query] = (request.url ?? "").split("?")
        for (const [name, value] of headers) response.setHeader(name, value)
        if (!isOwnPage(request, path))
            return reply(response, 403, "Only the panel's own page may use it.")
        const asset = request.method === "GET" && assets.get(path)
        const action = request.method === "POST" && actionOf(path, new URLSearchParams(query))
        if (asset) return reply(response, 200, asset.body, asset.type)
        if (action) {
            program.act(action)
            return reply(response, 204, "")
        }
        if (path !== "/events") return reply(response, 404, "Not found.")
        response.writeHead(200, { "Content-Type": "text/event-stream" })
        push(response, program.welcome())
        pages.add(response)
        response.on("close", () => {
            pages.delete(response)
            program.releaseKeys()
        })
    })
    return {
        url: `http://${bound.address}:${bound.port}/`,
        close(): void {
            program.close()
            server.close()
            server.closeAllConnections()
        },
    }
}
