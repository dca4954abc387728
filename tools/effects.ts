/** Runs a seeded sample of a folder of Shadertoy JSON or ISF files, and prints why any fail. */
import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { type Outcome, Runner } from "./effects/runner.ts";

const USAGE = `usage: ./dev effects DIR [OPTIONS]
  DIR             a folder of Shadertoy .json files or ISF .fs files
  --sample N      only N files (default: all)
  --seed N        which ones (default: 1)
  --frames N      frames to draw, at 16×9 pixels. With 0 it compiles and links (default: 3)
  --profile NAME  core, compatibility or es (default: core)
  --jobs N        files at a time (default: one for each core)
  --timeout N     seconds that a file may take (default: 60)
  --verbose       print each failure in full, as it happens
  --json FILE     write the results
  --failed FILE   only the files that failed in FILE, which --json wrote`;

type Result = Outcome & { name: string };

const SHOWN_FILES = 4;

function parseCommand() {
  const { values, positionals: [dir] } = parseArgs({
    args: Deno.args,
    allowPositionals: true,
    options: {
      sample: { type: "string", default: "Infinity" },
      seed: { type: "string", default: "1" },
      frames: { type: "string", default: "3" },
      profile: { type: "string", default: "core" },
      jobs: { type: "string", default: String(navigator.hardwareConcurrency) },
      timeout: { type: "string", default: "60" },
      verbose: { type: "boolean" },
      json: { type: "string" },
      failed: { type: "string" },
    },
  });
  if (dir === undefined) throw new Error("Name a folder");
  const [size, jobs] = [Number(values.sample), Number(values.jobs)];
  const [frames, seconds] = [Number(values.frames), Number(values.timeout)];
  if (!(size >= 1 && jobs >= 1 && seconds > 0 && frames >= 0)) {
    throw new Error("--sample, --jobs and --timeout take positive numbers, and --frames also 0");
  }
  if (!["core", "compatibility", "es"].includes(values.profile)) {
    throw new Error(`There is no profile "${values.profile}"`);
  }
  const root = resolve(dir);
  let names = Array.from(Deno.readDirSync(root), ({ name }) => name)
    .filter((name) => /\.(json|fs)$/.test(name));
  if (!names.length) throw new Error(`${root} has no .json or .fs file`);
  if (values.failed) {
    const earlier: Result[] = JSON.parse(Deno.readTextFileSync(values.failed));
    names = earlier.filter(({ error }) => error).map(({ name }) => name);
    if (!names.length) throw new Error(`Nothing failed in ${values.failed}`);
  }
  return { ...values, root, names: sample(names, size, values.seed), jobs, frames, seconds };
}

/** Ranks by a hash, so that the sample does not depend on the order of the folder. */
function sample(names: string[], size: number, seed: string): string[] {
  const rank = (name: string) => createHash("sha256").update(`${seed} ${name}`).digest("hex");
  return names.map((name) => `${rank(name)}/${name}`).sort().slice(0, size)
    .map((ranked) => ranked.slice(ranked.indexOf("/") + 1));
}

/** An error's first reason, without the names and numbers that differ from file to file. */
function causeOf(error: string): string {
  const reason = error.split("\n")[1] ?? error;
  return reason.replace(/^.*?:\d+(:\d+)?: /, "").replace(/`[^']*'|"[^"]*"/g, "…")
    .replace(/\b\d+\b/g, "N").trim();
}

function summarize(results: Result[], verb: string): string {
  const failed = results.filter(({ error }) => error);
  const passed = results.length - failed.length;
  const rate = (Math.floor(1000 * passed / results.length) / 10).toFixed(1);
  const causes = [...Map.groupBy(failed, ({ error }) => causeOf(error!))]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([cause, files]) => {
      const shown = files.slice(0, SHOWN_FILES).map(({ name }) => name).join(", ");
      return `| ${files.length} | ${cause.replaceAll("|", "\\|")} | ${shown} |`;
    });
  const table = causes.length ? ["", "| Files | Cause | Such as |", "| --: | --- | --- |"] : [];
  return [`${passed} of ${results.length} ${verb} (${rate}%)`, ...table, ...causes].join("\n");
}

async function main(command: ReturnType<typeof parseCommand>): Promise<void> {
  const { root, names, profile, frames, seconds } = command;
  const results: Result[] = [];
  const waiting = names.entries();
  await Promise.all(Array.from({ length: command.jobs }, async () => {
    await using runner = new Runner(profile, frames, seconds);
    for (const [i, name] of waiting) {
      const { error } = results[i] = { name, ...await runner.run(`${root}/${name}`) };
      if (error && command.verbose) console.error(`${name}: ${error}`);
    }
  }));
  if (command.json) Deno.writeTextFileSync(command.json, JSON.stringify(results, null, 1));
  console.log(summarize(results, frames ? "compile and run" : "compile and link"));
}

await main(
  await Promise.try(parseCommand).catch((error: Error) => {
    console.error(`${error.message}\n${USAGE}`);
    Deno.exit(2);
  }),
);
