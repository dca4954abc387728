/** A 64 MiB raw file to a texture, beside the upload of the same pixels from memory. */
import { createContext, gl, Texture } from "../../mod.ts";
import { interleave, type Row, time } from "../measure.ts";

const SIDE = 4096;

export default async function* (): AsyncIterable<Row> {
  using _ctx = createContext({ width: 64, height: 64 });
  const pixels = new Uint8Array(4 * SIDE * SIDE).map((_, i) => i * 7 + (i >> 14));
  const path = Deno.makeTempFileSync({ suffix: ".rgb" });
  try {
    Deno.writeFileSync(path, pixels);
    using texture = new Texture({ mipmap: false });
    const upload = (data: Uint8Array): void => {
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, SIDE, SIDE, 0, gl.RGBA, gl.UNSIGNED_BYTE, data);
    };
    const times = await interleave({
      ours: () => time(() => (texture.load(path), gl.finish())),
      peer: () => time(() => (upload(pixels), gl.finish())),
    }, 15);
    const name = "A 64 MiB raw file to a texture";
    yield { name, unit: "ms", ...times, peerName: "the upload alone", target: 2 };
  } finally {
    Deno.removeSync(path);
  }
}
