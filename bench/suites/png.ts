import { Image } from "../../mod.ts";
import { interleave, type Row, time } from "../measure.ts";
import { compilePeer, execute } from "../peer.ts";

/** Decoding to RGBA8 from memory, against libpng. */
export default async function* (): AsyncIterable<Row> {
  const peer = compilePeer("png.c", ["-lpng"]);
  const path = `${peer}.png`;
  execute(peer, ["write", path]);
  const file = Deno.readFileSync(path);
  const times = await interleave({
    ours: () => time(() => Image.decode(file)),
    peer: () => Number(execute(peer, ["read", path])),
  });
  yield { name: "Decode a 2048² PNG", unit: "ms", ...times, peerName: "libpng", target: 1.2 };
}
