/** Runs a page on our WebGL, in a process of its own. */
import { fileURLToPath, pathToFileURL } from "node:url";
import { run } from "../../tests/support/process.ts";
import { addressOf, type Page } from "./list.ts";
import type { Report, Run } from "./verdict.ts";

const MAIN = fileURLToPath(new URL("page/main.ts", import.meta.url));
/** A page can read files and call GL. It cannot write, or reach the network. */
const FLAGS = ["-q", "--no-prompt", "--allow-read", "--allow-ffi", "--v8-flags=--expose-gc"];

export async function runInDeno(root: string, page: Page, timeoutMs: number): Promise<Run> {
  const args = ["run", ...FLAGS, MAIN, addressOf(page, pathToFileURL(root).href)];
  const { code, signal, stdout, stderr } = await run(Deno.execPath(), args, { timeoutMs });
  const reports = stdout.split("\n").filter((line) => /^\{"type":.*\}$/.test(line))
    .map((line): Report => JSON.parse(line));
  if (signal === "SIGKILL") return { reports, cut: { status: "timeout", message: "Timed out" } };
  const said = stderr.trim().slice(-1000);
  if (signal) return { reports, cut: { status: "crash", message: `${signal} ${said}`.trim() } };
  if (code) reports.push({ type: "error", message: `Exit code ${code}: ${said}` });
  return { reports };
}
