/** The texts of `--help` and `--version`. @module */
import type { Command } from "./arguments.ts";

/** The same as in deno.json, which a packed copy does not have. */
export const VERSION = "0.1.0";

function section(title: string, rows: readonly (readonly string[])[]): string {
  const width = Math.max(...rows.map(([left]) => left!.length));
  const lines = rows.map(([left, right = ""]) => `  ${left!.padEnd(width)}  ${right}`.trimEnd());
  return [`${title}:`, ...lines].join("\n");
}

function synopsis({ name, files }: Command): string {
  return [name, ...files].join(" ");
}

/** The help for the whole program. */
export function overview(commands: readonly Command[]): string {
  return [
    "Usage: glsandbox COMMAND [OPTIONS]",
    "Shows and renders shaders, models, images and fonts with OpenGL.",
    section("Commands", commands.map((command) => [synopsis(command), command.summary])),
    section("Options", [
      ["-h, --help", "Show this, or after a command its options"],
      ["-V, --version", "Show the version"],
    ]),
    section("Examples", commands.map(({ examples }) => [`glsandbox ${examples[0]}`])),
    "The exit status is 1 after a failure, and 2 after wrong usage.",
  ].join("\n\n");
}

/** The help for one command. */
export function helpFor(command: Command): string {
  const options = Object.entries(command.options).map(([name, { short, value = "", help }]) => {
    return [`${short ? `-${short},` : "   "} --${name} ${value}`.trimEnd(), help];
  });
  return [
    `Usage: glsandbox ${synopsis(command)} [OPTIONS]`,
    `${command.summary}.\n${command.details}`,
    section("Options", options),
    section("Examples", command.examples.map((example) => [`glsandbox ${example}`])),
  ].join("\n\n");
}
