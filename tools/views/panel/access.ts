// Who may use the panel and frame it, and what its page may load.
import { IncomingMessage } from "node:http"
import { URL } from "node:url"

/** VS Code's window and its webviews, on the desktop and at vscode.dev. */
const VS_CODE = [
    "vscode-file:",
    "vscode-webview:",
    "https://vscode.dev",
    "https://insiders.vscode.dev",
    "https://*.vscode-cdn.net",
]

/** The origin of a web address, if a policy can name it exactly. */
export function originOf(address: string): string | undefined {
    const origin = URL.canParse(address) ? new URL(address).origin : ""
    return /^https?:\/\/[\w.-]+(:\d+)?$/.test(origin) ? origin : undefined
}

/** `editor` is the origin of a VS Code that the user serves. code-server tells its terminals that. */
export function headersFor(
    editor = originOf(process.env.VSCODE_PROXY_URI ?? "")
): Record<string, string> {
    const policy = [
        "default-src 'none'",
        "script-src 'self'",
        "connect-src 'self'",
        // A drawing brings its own styles, and may embed pictures.
        "style-src 'unsafe-inline'",
        "img-src data:",
        "base-uri 'none'",
        "form-action 'none'",
        `frame-ancestors ${[...VS_CODE, editor ?? ""].join(" ").trim()}`,
    ]
    return {
        "Content-Security-Policy": policy.join("; "),
        // vscode.dev is isolated from other origins, and frames only pages that are too.
        "Cross-Origin-Embedder-Policy": "require-corp",
        "Cross-Origin-Resource-Policy": "cross-origin",
        "X-Content-Type-Options": "nosniff",
        "Cache-Control": "no-store",
    }
}

/** The Host check stops a foreign name that resolves to loopback; the rest stop foreign pages. */
export function isOwnPage({ headers }: IncomingMessage, path: string): boolean {
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? "")) return false
    if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) return false
    return path === "/" || ["same-origin", "none", undefined].includes(headers["sec-fetch-site"])
}
