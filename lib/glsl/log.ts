/** Turns a driver's compile log into messages with the true file, line and column. @module */
import { excerpt, type Line } from "./lines.ts";

/** Later errors mostly follow from the first. */
const MAX_SHOWN = 10;

const FORMATS = [
  // Mesa: 0:12(9): error: `tme' undeclared
  /^\d+:(?<line>\d+)\((?<column>\d+)\): (?:preprocessor )?(?<kind>error|warning): (?<message>.*)/,
  // NVIDIA: 0(12) : error C1008: undefined variable "tme"
  /^\d+\((?<line>\d+)\) ?: (?:fatal )?(?<kind>error|warning)(?: C\d+)?: (?<message>.*)/,
  // AMD: ERROR: 0:12: error(#143) Undeclared identifier: tme
  /^(?<kind>ERROR|WARNING): \d+:(?<line>\d+): (?:\w+\(#\d+\) )?(?<message>.*)/,
];

const SUMMARY = /failed to compile with|compilation (errors?|terminated)/;

/** The parts of one row of a log, if it is in a known format. */
export function parseLogRow(
  row: string,
): Partial<Record<"line" | "column" | "kind" | "message", string>> | undefined {
  return FORMATS.map((format) => format.exec(row)?.groups).find(Boolean);
}

/** A name, a path or a whole log from the driver, without the renaming of `passes/names.ts`. */
export function toUserName(text: string): string {
  return text.replace(/\b_webgl_\d+(\w+)/g, (_, name: string) => name.replaceAll("_0", "_"))
    .replace(/\bwebgl_main\b/g, "main");
}

/** The true column. Mesa counts after preprocessing, which makes one blank of each run. */
function widen(code: string, column: number): number {
  let at = 0;
  for (let seen = 1; seen < column && at < code.length; seen++) {
    if (!/\s/.test(code[at++]!)) continue;
    while (/\s/.test(code[at] ?? "")) at++;
  }
  while (/\s/.test(code[at] ?? "")) at++;
  return Math.min(at, code.trimEnd().length) + 1;
}

/** The column of the name that the message is about. It is surer than the driver's figure. */
function findColumn(line: Line, message: string, reported?: number): number | undefined {
  const { code, columnOf = (column) => widen(code, column) } = line;
  const guess = reported === undefined ? undefined : columnOf(reported);
  const name = /[`'"](\w+)['"]|(?:identifier|found):? (\w+)$/.exec(message)?.slice(1).join("");
  if (!name) return guess;
  const columns = Array.from(code.matchAll(new RegExp(`\\b${name}\\b`, "g")), (at) => at.index + 1);
  const distance = (column: number): number => Math.abs(column - (guess ?? 0));
  return columns.sort((a, b) => distance(a) - distance(b))[0] ?? guess;
}

/** The errors in `log`, each with its excerpt. What is in no known format is passed on as it is. */
export function explainLog(log: string, lines: readonly Line[]): string {
  const errors: string[] = [];
  const warnings: string[] = [];
  const seen = new Set<Line>();
  for (const row of toUserName(log).split("\n").map((each) => each.trim())) {
    if (!row || SUMMARY.test(row)) continue;
    const found = parseLogRow(row);
    // An unexpected end of the text is reported one line past it.
    const line = found && lines[Math.min(Number(found.line), lines.length) - 1];
    if (!found || !line) {
      errors.push(`  ${found?.message ?? row}`);
      continue;
    }
    const isError = found.kind!.toLowerCase() === "error";
    // One slip sets off several errors in its line, and the first names the cause.
    if (isError && seen.has(line)) continue;
    if (isError) seen.add(line);
    // Mesa lists the candidates as further errors of the line, which are left out.
    const message = found.message!.replace(/; candidates are:$/, "");
    const column = findColumn(line, message, found.column ? Number(found.column) : undefined);
    (isError ? errors : warnings).push(excerpt(line, column, message));
  }
  const all = errors.length ? errors : warnings;
  const rest = all.length > MAX_SHOWN ? [`  and ${all.length - MAX_SHOWN} more`] : [];
  return [...all.slice(0, MAX_SHOWN), ...rest].join("\n") || "  the driver gives no reason";
}
