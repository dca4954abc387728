/** Debian's Chromium as a peer: the browser, and a server on loopback for its pages. */
// deno-lint-ignore-file no-import-prefix
import { existsSync } from "node:fs";
import { extname, join } from "node:path";
import { type Browser, chromium } from "npm:playwright-core@1.66.1";
import { output } from "../tests/support/process.ts";

/** What Chromium's WebGL draws with: the system's OpenGL ES, as ours does, or its own SwiftShader. */
export type Backend = "system" | "swiftshader";

const LOOPBACK_ONLY = [
  "--disable-quic",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

const BACKENDS = {
  system: ["--use-gl=angle", "--use-angle=gles-egl", "--ignore-gpu-blocklist", "--enable-gpu"],
  swiftshader: ["--enable-unsafe-swiftshader"],
};

/** Starts the `chromium` on the PATH, headless. The `system` backend needs an X display. */
export async function launchChromium(backend: Backend, display?: string): Promise<Browser> {
  const executablePath = Deno.env.get("PATH")?.split(":").map((folder) => join(folder, "chromium"))
    .find(existsSync);
  if (!executablePath) throw new Error("There is no chromium on the PATH");
  return await chromium.launch({
    executablePath,
    args: [...LOOPBACK_ONLY, ...BACKENDS[backend]],
    env: { ...Deno.env.toObject(), ...display ? { DISPLAY: display } : {} },
  });
}

/** The name of the driver that the browser's WebGL 2 runs on. */
export async function rendererOf(browser: Browser): Promise<string> {
  await using tab = await browser.newPage();
  return await tab.evaluate<string>(`{
    const gl = document.createElement("canvas").getContext("webgl2");
    gl?.getParameter(gl.getExtension("WEBGL_debug_renderer_info").UNMASKED_RENDERER_WEBGL) ?? "none";
  }`);
}

/** The types that a browser does not guess. */
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Serves the files of a folder on loopback, until the end of the scope. */
export function serveFolder(root: string): { origin: string } & AsyncDisposable {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    // Joining to "/" first drops any ".." that would lead out of the folder.
    const path = join(root, join("/", decodeURIComponent(new URL(request.url).pathname)));
    const headers = { "content-type": TYPES[extname(path)] ?? "application/octet-stream" };
    return await Deno.readFile(path).then(
      (bytes) => new Response(bytes, { headers }),
      () => new Response(null, { status: 404 }),
    );
  });
  return {
    origin: `http://127.0.0.1:${server.addr.port}`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

/** Writes a module and all that it imports, also from npm, as one file that a page can import. */
export async function bundleForBrowser(entry: string, file: string): Promise<void> {
  await output(Deno.execPath(), ["bundle", "-q", "--platform=browser", `--output=${file}`, entry]);
}
