/** A frame of an effect with feedback beside the same passes in C, and its memory over time. */
import { createContext, Effect } from "../../mod.ts";
import { ROOT } from "../../tests/support/files.ts";
import { SOAK_FLAGS } from "../../tests/support/memory.ts";
import { PASSES, SOURCE } from "../effect/smoke.ts";
import type { Row } from "../measure.ts";
import { compareFrames, compilePeer, execute, inputFile } from "../peer.ts";

/** In the small picture, what it costs to feed GL counts for more. */
const SIZES = [[800, 450], [160, 90]] as const;

async function wholeFrame(program: string, width: number, height: number): Promise<Row> {
  const files = PASSES.map((code, i) => inputFile(`pass${i}`, new TextEncoder().encode(code)));
  using ctx = createContext({ width, height, vsync: false });
  using effect = new Effect({ source: SOURCE });
  const times = await compareFrames(ctx, {
    mode: "whole",
    peer: [program, String(width), String(height), ...files],
    draw: (frame) => effect.render({ frame, time: frame / 60 }),
  });
  const name = `An effect in three passes with feedback, ${width}×${height}, whole frame`;
  return { name, unit: "ms", ...times, peerName: "C", target: 1.1 };
}

function memory(): Row {
  const printed = execute(Deno.execPath(), ["run", ...SOAK_FLAGS, `${ROOT}bench/effect/soak.ts`]);
  const [{ resident: peer }, { resident: ours }] = JSON.parse(printed);
  const name = "Memory after 10,000 more frames of an effect";
  return { name, unit: "MB", ours, peer, peerName: "after 2,000", target: 1.05 };
}

export default async function* (): AsyncIterable<Row> {
  const program = compilePeer("effect.c");
  for (const [width, height] of SIZES) yield await wholeFrame(program, width, height);
  yield memory();
}
