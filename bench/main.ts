/**
 * Prints a table of every suite in `suites/`, or of those named as arguments. Each runs in a process
 * of its own, so that what one taught the optimiser neither helps nor hurts the next.
 */
import { startXvfb } from "../tools/xvfb.ts";
import type { Row, Suite } from "./measure.ts";

function format({ name, unit, ours, peer, peerName, target }: Row): string {
  const figure = (value: number): string => `${Number(value.toPrecision(3))} ${unit}`;
  const ratio = ours / peer;
  const verdict = target === undefined
    ? ""
    : `≤ ${target.toFixed(2)}, ${ratio <= target ? "met" : "missed"}`;
  const cells = [name, figure(ours), `${figure(peer)} (${peerName})`, ratio.toFixed(2), verdict];
  return `| ${cells.join(" | ")} |`;
}

async function runSuite(name: string): Promise<void> {
  const suite: Suite = (await import(`./suites/${name}.ts`)).default;
  for await (const row of suite()) console.log(format(row));
}

async function runSuites(names: readonly string[]): Promise<boolean> {
  await using server = Deno.env.get("DISPLAY") ? undefined : await startXvfb();
  console.log("| Case | glsandbox | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- |");
  let ok = true;
  for (const name of names) {
    const { success } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", import.meta.url, "--suite", name],
      env: server ? { DISPLAY: server.name } : {},
    }).spawn().status;
    ok &&= success;
  }
  return ok;
}

if (Deno.args[0] === "--suite") await runSuite(Deno.args[1]!);
else {
  const all = [...Deno.readDirSync(new URL("suites", import.meta.url))]
    .map(({ name }) => name.replace(/\.ts$/, "")).sort();
  if (!await runSuites(Deno.args.length ? Deno.args : all)) Deno.exit(1);
}
