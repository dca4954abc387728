/** Runs the effect of each path on standard input, and answers with a line of JSON. */
import { stdin } from "node:process";
import { createInterface } from "node:readline";
import { type ContextOptions, createContext, Effect } from "../../mod.ts";

const profile = Deno.args[0] as NonNullable<ContextOptions["profile"]>;
const frames = Number(Deno.args[1]);
using ctx = createContext({ target: "offscreen", width: 16, height: 9, profile });

function run(path: string): void {
  // Media are not among the files, so nearly every effect would warn of a stand-in.
  using effect = Effect.read(path, { onWarning() {} }).prepare();
  for (let frame = 0; frame < frames; frame++) {
    ctx.beginFrame();
    effect.render({ frame, time: frame / 60 });
  }
  ctx.readPixels();
  const errors = ctx.getErrors();
  if (errors.length) throw new Error(`GL errors: ${JSON.stringify(errors)}`);
}

console.log("ready");
for await (const line of createInterface(stdin)) {
  try {
    run(JSON.parse(line));
    console.log("{}");
  } catch (error) {
    ctx.getErrors();
    console.log(JSON.stringify({ error: (error as Error).message }));
  }
}
