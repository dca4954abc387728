/**
 * The `glsandbox` command. Importing this module runs it, with `Deno.args`.
 *
 * @module
 */
import { type Command, parseArguments, UsageError } from "./arguments.ts";
import { convert } from "./convert.ts";
import { info } from "./info.ts";
import { render } from "./render.ts";
import { messageOf, print, printError } from "./terminal.ts";
import { helpFor, overview, VERSION } from "./help.ts";
import { view } from "./view.ts";

const COMMANDS: readonly Command[] = [view, render, info, convert];

function commandNamed(name: string): Command {
  const command = COMMANDS.find((each) => each.name === name);
  if (command) return command;
  const names = COMMANDS.map((each) => each.name).join(", ");
  const hint = /^[^-].*\.\w+$/.test(name) ? `. To open the file: glsandbox view ${name}` : "";
  throw new UsageError(`There is no command "${name}": expected one of ${names}${hint}`);
}

async function main([first, ...rest]: string[]): Promise<number> {
  let command: Command | undefined;
  try {
    if (first === undefined) {
      console.error(overview(COMMANDS));
      return 2;
    }
    if (["--version", "-V", "-v"].includes(first)) print(`glsandbox ${VERSION}`);
    else if (["--help", "-h", "help"].includes(first)) {
      print(rest[0] === undefined ? overview(COMMANDS) : helpFor(commandNamed(rest[0])));
    } else {
      command = commandNamed(first);
      const args = parseArguments(command, rest);
      if (args) return await command.run(args) ?? 0;
      print(helpFor(command));
    }
    return 0;
  } catch (error) {
    printError(messageOf(error));
    if (!(error instanceof UsageError)) return 1;
    console.error(`See "glsandbox ${command ? `${command.name} ` : ""}--help".`);
    return 2;
  }
}

Deno.exit(await main(Deno.args));
