/** The results as Markdown. */
import { type Page, SUITES } from "./list.ts";
import { NEEDS, type Status, type Verdict } from "./verdict.ts";

export type Result = Page & Verdict;

/** Whether a page counts, and did not pass. */
export const hasFailed = ({ status }: Result) => ["fail", "crash", "timeout"].includes(status);

const HEADINGS = ["Folder", "Pages", "Pass", "By skipping", "Fail", "Crash", "Timeout", "Rate"];

function row(name: string, results: Result[]): string[] {
  const count = (...statuses: Status[]) =>
    results.filter(({ status }) => statuses.includes(status)).length;
  const pages = results.length - count("apart");
  const passed = count("pass", "skip");
  const rate = pages ? `${(Math.floor(1000 * passed / pages) / 10).toFixed(1)}%` : "";
  const counts = [pages, passed, count("skip"), count("fail"), count("crash"), count("timeout")];
  return [name, ...counts.map(String), rate, String(count("apart"))];
}

function markdown(rows: string[][]): string {
  const widths = rows[0]!.map((_, i) => Math.max(...rows.map((cells) => cells[i]!.length)));
  const rule = widths.map((width, i) => "-".repeat(width - 1) + (i ? ":" : "-"));
  const pad = (cell: string, i: number) => i ? cell.padStart(widths[i]!) : cell.padEnd(widths[i]!);
  return rows.toSpliced(1, 0, rule).map((cells) => `| ${cells.map(pad).join(" | ")} |`).join("\n");
}

/** A table by folder with totals for each version, the rules for pages apart, and the failures. */
export function summarize(results: Result[]): string {
  const rows = SUITES.flatMap(({ webgl }) => {
    const own = results.filter((result) => result.webgl === webgl);
    const folders = Map.groupBy(
      own,
      ({ path }) => path.split("/").slice(0, -1).slice(0, 2).join("/"),
    );
    const lines = [...folders].map(([folder, pages]) => row(folder, pages));
    return own.length ? [...lines, row(`**WebGL ${webgl}**`, own)] : [];
  });
  const apart = Object.entries(NEEDS).flatMap(([need, rule]) => {
    const { length } = results.filter((result) => result.need === need);
    return length ? [`- ${need} (${length}): ${rule}.`] : [];
  });
  const failed = results.filter(hasFailed).map(({ path, status }) => `- ${path} (${status})`);
  return [
    markdown([[...HEADINGS, "Apart"], ...rows]),
    `"By skipping" counts the passes that tested next to nothing, for lack of an optional feature.`,
    ...apart.length
      ? ["A page is apart, and not among the pages, if it needs:", apart.join("\n")]
      : [],
    ...failed.length ? ["These did not pass:", failed.join("\n")] : [],
  ].join("\n\n");
}
