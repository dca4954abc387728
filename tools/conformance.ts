/** Runs Khronos's WebGL conformance suite, which is not part of this project, and prints a table. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { runInDeno } from "./conformance/in_deno.ts";
import { addressOf, listPages, type Page } from "./conformance/list.ts";
import { hasFailed, type Result, summarize } from "./conformance/table.ts";
import { declaredNeed, judge, type Run } from "./conformance/verdict.ts";
import { startXvfb } from "./xvfb.ts";

const USAGE = `usage: ./dev conformance DIR [FILTER...] [OPTIONS]
  DIR            sdk/tests in a checkout of github.com/KhronosGroup/WebGL
  FILTER         only the pages whose path contains one of these
  --jobs N       pages at a time (default: one for each core)
  --timeout N    seconds that a page may take (default: 120)
  --verbose      print each page's result and its first failures
  --chromium     run the pages in Chromium, on the same driver
  --json FILE    write the results, with their failures
  --failed FILE  only the pages that did not pass in FILE, which --json wrote`;

const SHOWN_FAILURES = 12;
const STORED_FAILURES = 100;

function refuse(message: string): never {
  console.error(`${message}\n${USAGE}`);
  Deno.exit(2);
}

function parseCommand() {
  const { values, positionals: [dir, ...filters] } = parseArgs({
    args: Deno.args,
    allowPositionals: true,
    options: {
      jobs: { type: "string", default: String(navigator.hardwareConcurrency) },
      timeout: { type: "string", default: "120" },
      verbose: { type: "boolean" },
      chromium: { type: "boolean" },
      json: { type: "string" },
      failed: { type: "string" },
    },
  });
  if (dir === undefined) throw new Error("Name the suite's folder");
  const root = resolve(dir);
  if (!existsSync(`${root}/00_test_list.txt`)) throw new Error(`${root} has no 00_test_list.txt`);
  const [jobs, seconds] = [Number(values.jobs), Number(values.timeout)];
  if (!(jobs >= 1 && seconds > 0)) throw new Error("--jobs and --timeout take positive numbers");

  let pages = listPages(root);
  if (filters.length) pages = pages.filter(({ path }) => filters.some((f) => path.includes(f)));
  if (values.failed) {
    const earlier: Result[] = JSON.parse(Deno.readTextFileSync(values.failed));
    const failed = new Set(earlier.filter(hasFailed).map(({ path }) => path));
    pages = pages.filter(({ path }) => failed.has(path));
  }
  if (!pages.length) throw new Error("No page matches");
  return { ...values, root, pages, jobs, timeoutMs: seconds * 1000 };
}

/** Chromium's modules load only if it is asked for. */
async function startChromium(root: string, timeoutMs: number, stack: AsyncDisposableStack) {
  const { launchChromium, rendererOf, serveFolder } = await import("./chromium.ts");
  const { runInChromium } = await import("./conformance/in_chromium.ts");
  const { origin } = stack.use(serveFolder(root));
  const display = stack.use(await startXvfb());
  await using first = await launchChromium("system", display.name);
  console.log(`Chromium ${first.version()} on ${await rendererOf(first)}\n`);
  // Once a page has crashed its GPU process, a browser gives no later page a context.
  return async (page: Page) => {
    await using browser = await launchChromium("system", display.name);
    return await runInChromium(browser, addressOf(page, origin), timeoutMs);
  };
}

function printResult({ path, status, need, passes, failures }: Result): void {
  console.error(`${status} ${path}: ${need ?? `${passes} passed, ${failures.length} failed`}`);
  for (const failure of [...new Set(failures)].slice(0, SHOWN_FAILURES)) {
    console.error(failure.replace(/^/gm, "    "));
  }
}

async function main(command: ReturnType<typeof parseCommand>): Promise<boolean> {
  const { root, pages, timeoutMs } = command;
  await using stack = new AsyncDisposableStack();
  const runPage = command.chromium
    ? await startChromium(root, timeoutMs, stack)
    : (page: Page) => runInDeno(root, page, timeoutMs);

  const results: Result[] = [];
  const waiting = pages.entries();
  await Promise.all(Array.from({ length: command.jobs }, async () => {
    for (const [i, page] of waiting) {
      const need = declaredNeed(page.path, Deno.readTextFileSync(`${root}/${page.path}`));
      const run: Run = need ? { reports: [{ type: "needs", message: need }] } : await runPage(page);
      const result = { ...page, ...judge(run) };
      if (command.verbose && !need) printResult(result);
      results[i] = { ...result, failures: result.failures.slice(0, STORED_FAILURES) };
    }
  }));
  if (command.json) Deno.writeTextFileSync(command.json, JSON.stringify(results, null, 1));
  console.log(summarize(results));
  return !results.some(hasFailed);
}

const command = await Promise.try(parseCommand).catch((error: Error) => refuse(error.message));
Deno.exit(await main(command) ? 0 : 1);
