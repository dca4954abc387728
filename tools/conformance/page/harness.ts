/** The harness that the suite's pages report to. Each report is a line of JSON on stdout. */
import type { Need, Report } from "../verdict.ts";

const LONGEST_MESSAGE = 1500;

// A page's own globals may take these names.
const { exit, stdout } = Deno;
const encoder = new TextEncoder();

function send(report: Report): void {
  const bytes = encoder.encode(`\n${JSON.stringify(report)}\n`);
  for (let sent = 0; sent < bytes.length;) sent += stdout.writeSync(bytes.subarray(sent));
}

function end(report: Report): never {
  send(report);
  return exit(0);
}

/** Ends the page, which needs something that is no part of WebGL. */
export function needs(need: Need): never {
  return end({ type: "needs", message: need });
}

/** Ends the page for an exception that it did not catch. */
export function uncaught(error: unknown): never {
  const text = error instanceof Error ? error.stack : error;
  return end({ type: "error", message: `Uncaught ${text}`.slice(0, LONGEST_MESSAGE) });
}

/** The innermost lines that are running, less the suite's helpers and our own. */
function place(): string {
  const lines = new Error().stack!.match(/[^/\n]+\.(html|js):\d+/g) ?? [];
  return lines.filter((line) => !/^(js-test-pre|webgl-test-utils|unit)\.js/.test(line))
    .slice(0, 2).join(" < ");
}

/** The pages of `more/` report only the name of a failed test, and write why into their log. */
function reasons(): string {
  const log: string = Reflect.get(globalThis, "__testLog__")?.textContent ?? "";
  return log.match(/FAIL: .*?(?=PASS: |FAIL: |$)/gs)?.join("\n").slice(0, LONGEST_MESSAGE) ?? "";
}

export function installHarness(): void {
  Reflect.set(globalThis, "webglTestHarness", {
    reportResults(_page: string, success: boolean, text: unknown, skipped = false) {
      const message = String(text).slice(0, LONGEST_MESSAGE);
      if (success || skipped) send({ type: skipped ? "skip" : "pass", message });
      else send({ type: "fail", message: `${message} [${reasons() || place()}]` });
    },
    notifyFinished: () => end({ type: "finished" }),
  });
  addEventListener("error", (event) => uncaught(event.error ?? event.message));
  addEventListener("unhandledrejection", (event) => uncaught(event.reason));
  // The pages log all that they report.
  console.log = () => {};
}
