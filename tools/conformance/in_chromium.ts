/** Runs a page in Chromium, to tell our faults from the driver's. */
// deno-lint-ignore-file no-import-prefix
import type { Browser } from "npm:playwright-core@1.66.1";
import type { Report, Run } from "./verdict.ts";

/** A page that is not in a frame is its own parent, where the suite looks for its harness. */
const HARNESS = `{
  const reports = [];
  let end;
  window.conformanceReports = new Promise((resolve) => end = () => resolve(reports));
  const stop = (report) => (reports.push(report), end());
  window.webglTestHarness = {
    reportResults: (_, success, message, skipped) =>
      reports.push({ type: skipped ? "skip" : success ? "pass" : "fail", message: String(message) }),
    notifyFinished: () => stop({ type: "finished" }),
  };
  addEventListener("error", ({ message }) => stop({ type: "error", message }));
  addEventListener("unhandledrejection", ({ reason }) => stop({ type: "error", message: String(reason) }));
}`;

export async function runInChromium(
  browser: Browser,
  url: string,
  timeoutMs: number,
): Promise<Run> {
  const tab = await browser.newPage();
  let timedOut = false;
  const timer = setTimeout(() => (timedOut = true, tab.close()), timeoutMs);
  try {
    await tab.addInitScript(HARNESS);
    await tab.goto(url, { waitUntil: "commit", timeout: 0 });
    const json = await tab.evaluate<string>("conformanceReports.then(JSON.stringify)");
    return { reports: JSON.parse(json) as Report[] };
  } catch (error) {
    return { reports: [], cut: { status: timedOut ? "timeout" : "crash", message: String(error) } };
  } finally {
    clearTimeout(timer);
    await tab.close();
  }
}
