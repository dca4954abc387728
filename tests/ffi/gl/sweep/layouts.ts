/**
 * Moves pixels in every pair of format and type, to and from each kind of texture. Chance seldom
 * finds the few pairs that a driver accepts and then has no code for.
 */
import { formatComponents, pixelBytes } from "../../../../ffi/gl/sizes.ts";
import { allNames, findRow } from "../../../../ffi/gl/table.ts";
import { createContext, gl } from "../../../../mod.ts";
import { allowingRefusal } from "../../../support/assert.ts";
import { announce, FIRST } from "./announce.ts";
import { fenced } from "./fence.ts";

const [WIDTH, HEIGHT] = [8, 4];
const enums = [...new Set(allNames().map((name) => Number(findRow(name))))];
const formats = enums.filter(formatComponents);
const types = [gl.BITMAP, ...enums.filter((type) => pixelBytes(gl.RED, type))];

const { COLOR_ATTACHMENT0: COLOR, DEPTH_STENCIL_ATTACHMENT: BOTH } = gl;
const STORES = [
  ["RGBA8", COLOR],
  ["RGBA32F", COLOR],
  ["RGBA8UI", COLOR],
  ["RG16I", COLOR],
  ["SRGB8_ALPHA8", COLOR],
  ["LUMINANCE8_ALPHA8", COLOR],
  ["RGB9_E5", COLOR],
  ["COMPRESSED_RED_RGTC1", COLOR],
  ["DEPTH_COMPONENT24", gl.DEPTH_ATTACHMENT],
  ["STENCIL_INDEX8", gl.STENCIL_ATTACHMENT],
  ["DEPTH24_STENCIL8", BOTH],
  ["DEPTH32F_STENCIL8", BOTH],
] as const;

/** Each takes the driver down another path. */
const STATES: Record<string, () => void> = {
  plain() {},
  swapped: () => [gl.PACK_SWAP_BYTES, gl.UNPACK_SWAP_BYTES].forEach((it) => gl.pixelStorei(it, 1)),
  scaled: () =>
    [gl.RED_SCALE, gl.DEPTH_SCALE, gl.INDEX_OFFSET].forEach((it) => gl.pixelTransferf(it, 2)),
  buffered() {
    [gl.PIXEL_PACK_BUFFER, gl.PIXEL_UNPACK_BUFFER].forEach((it) => gl.bindBuffer(it, 1));
  },
};

type Call = (store: number, format: number, type: number, data: Uint8Array | number) => void;
const CALLS: Record<string, Call> = {
  readPixels: (_, ...rest) => gl.readPixels(0, 0, WIDTH, HEIGHT, ...rest),
  drawPixels: (_, ...rest) => gl.drawPixels(WIDTH, HEIGHT, ...rest),
  getTextureImage: (_, format, type, data) =>
    gl.getTextureImage(1, 0, format, type, typeof data === "number" ? 4096 : data.length, data),
  textureSubImage2D: (_, ...rest) => gl.textureSubImage2D(1, 0, 0, 0, WIDTH, HEIGHT, ...rest),
  texImage2D: (store, ...rest) => gl.texImage2D(gl.TEXTURE_2D, 0, store, WIDTH, HEIGHT, 0, ...rest),
  clearTexImage: (_, format, type) =>
    gl.clearTexImage(1, 0, format, type, fenced(Uint8Array, pixelBytes(format, type), 1)),
  clearNamedBufferData: (store, format, type) =>
    gl.clearNamedBufferData(
      1,
      store,
      format,
      type,
      fenced(Uint8Array, pixelBytes(format, type), 1),
    ),
};

let index = 0;
for (const [store, attachment] of STORES) {
  for (const [state, setState] of Object.entries(STATES)) {
    using ctx = createContext({ target: "offscreen", display: null, width: 8, height: 8 });
    gl.createBuffers(1, new Uint32Array(1));
    gl.namedBufferData(1, 4096, new Uint8Array(4096), gl.STATIC_DRAW);
    gl.createTextures(gl.TEXTURE_2D, 1, new Uint32Array(1));
    gl.textureStorage2D(1, 1, gl[store], WIDTH, HEIGHT);
    gl.createFramebuffers(1, new Uint32Array(1));
    gl.bindFramebuffer(gl.FRAMEBUFFER, 1);
    gl.framebufferTexture(gl.FRAMEBUFFER, attachment, 1, 0);
    [gl.PACK_ALIGNMENT, gl.UNPACK_ALIGNMENT].forEach((it) => gl.pixelStorei(it, 1));
    setState();
    for (const [name, call] of Object.entries(CALLS)) {
      let accepted = 0;
      for (const format of formats) {
        for (const type of types) {
          if (index++ < FIRST) continue;
          const pair = [format, type].map((value) => `0x${value.toString(16)}`);
          announce(index - 1, `gl.${name} of ${pair} with ${store}, ${state}`);
          const bytes = WIDTH * HEIGHT * (pixelBytes(format, type) || formatComponents(format) / 8);
          allowingRefusal(() => {
            call(gl[store], format, type, state === "buffered" ? 0 : fenced(Uint8Array, bytes, 0));
            if (!gl.getError()) accepted++;
          });
        }
      }
      console.log(name, accepted);
    }
    ctx.use(gl.finish);
  }
}
