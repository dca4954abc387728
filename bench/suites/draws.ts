/** A checked `gl.drawElements` of one triangle, on Mesa with and without its own thread. */
import { interleave, type Row } from "../measure.ts";
import { compilePeer, execute } from "../peer.ts";

const COUNT = "500000";
const OURS = ["run", "-A", new URL("../draw_elements.ts", import.meta.url).href, COUNT];

export default async function* (): AsyncIterable<Row> {
  const peer = compilePeer("draws.c");
  for (const threaded of [false, true]) {
    // Without MESA_DEBUG, each process would print that the setting is overridden.
    Deno.env.set("MESA_DEBUG", "silent");
    Deno.env.set("mesa_glthread", String(threaded));
    const times = await interleave({
      ours: () => Number(execute(Deno.execPath(), OURS)),
      peer: () => Number(execute(peer, [COUNT])),
    });
    const name = `\`gl.drawElements\`${threaded ? ", threaded driver" : ""}`;
    yield { name, unit: "ns", ...times, peerName: "C", target: 2 };
  }
}
