import assert from "node:assert/strict"
import { once } from "node:events"
import { createServer } from "node:http"
import { AddressInfo } from "node:net"
import { test } from "node:test"
import { headersFor } from "../../tools/views/panel/access"
import { startPanel } from "../../tools/views/panel/server"
import { newPage, skip } from "./support/browser"
import { cs162x } from "./support/project"

/** A site that frames the address after its `?`, as the Simple Browser does. */
async function framingSite() {
    const server = createServer(({ url = "" }, response) =>
        response
            .writeHead(200, {
                "Content-Type": "text/html",
                "Cross-Origin-Embedder-Policy": "require-corp",
            })
            .end(
                `<iframe sandbox="allow-scripts allow-forms allow-same-origin" src="${url.slice(2)}?id=1&vscodeBrowserReqId=2"></iframe>`
            )
    ).listen(0, "127.0.0.1")
    await once(server, "listening")
    server.unref()
    return `http://localhost:${(server.address() as AddressInfo).port}`
}

test(
    "panel: the editor may frame it, with a query, and another site may not",
    { skip },
    async t => {
        const [editor, other] = [await framingSite(), await framingSite()]
        const panel = await startPanel("examples/first-number.ts", 0, { editor })
        t.after(() => panel.close())
        const page = await newPage()
        await page.goto(`${editor}/?${panel.url}`)
        await page.frameLocator("iframe").locator(".part.lit").first().waitFor()
        const refused = page.waitForEvent("requestfailed", request =>
            request.url().includes("?id=")
        )
        await page.goto(`${other}/?${panel.url}`)
        assert.equal((await refused).failure()?.errorText, "net::ERR_BLOCKED_BY_RESPONSE")
    }
)

test("panel: it names VS Code's own origins, and the code-server that started it", () => {
    const ancestorsUnder = (proxy: string) => {
        process.env.VSCODE_PROXY_URI = proxy
        return headersFor()["Content-Security-Policy"].split("frame-ancestors ")[1]
    }
    const own =
        "vscode-file: vscode-webview: https://vscode.dev https://insiders.vscode.dev https://*.vscode-cdn.net"
    assert.equal(
        ancestorsUnder("http://localhost:8080/proxy/{{port}}/"),
        `${own} http://localhost:8080`
    )
    for (const unusable of ["", "./proxy/{{port}}", "http://*", "http://{{port}}.localhost"])
        assert.equal(ancestorsUnder(unusable), own)
    assert.match(cs162x(["panel", "--editor", "*"]).stderr, /Give the address of your VS Code/)
})
