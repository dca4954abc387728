/** The files that the scenes load. */
import { Image } from "../../mod.ts";
import { tempDir } from "../support/files.ts";

/** A picture that looks different when it is flipped, and that is translucent in one corner. */
function tile(): Uint8Array {
  const image = new Image({ width: 64, height: 64 });
  for (let y = 0; y < 64; y++) {
    for (let x = 0; x < 64; x++) {
      const isArrow = y > 10 && y < 54 && Math.abs(x - 32) < (y < 32 ? y - 10 : 6);
      const color = isArrow ? [255, 255, 255] : [4 * x, 230 - 3 * y, (x ^ y) & 8 ? 220 : 60];
      image.data.set([...color, x + y < 28 ? 96 : 255], 4 * (64 * y + x));
    }
  }
  return image.encode();
}

/** Two pyramids. One has its texture in a file, and the other in the buffer. */
function pyramids(png: Uint8Array) {
  const base = [[-1, 1], [1, 1], [1, -1], [-1, -1]] as const;
  const positions = new Float32Array(base.flatMap(([x, z], i) => {
    const [nextX, nextZ] = base[(i + 1) % 4]!;
    return [x, 0, z, nextX, 0, nextZ, 0, 1.8, 0];
  }));
  const uvs = new Float32Array(base.flatMap(() => [0, 1, 1, 1, 0.5, 0]));
  const parts = [new Uint8Array(positions.buffer), new Uint8Array(uvs.buffer), png];
  const bytes = new Uint8Array(parts.flatMap((part) => [...part]));
  let end = 0;
  const FLOAT = 5126;
  const both = <T>(make: (i: number) => T) => [0, 1].map(make);
  const gltf = {
    asset: { version: "2.0" },
    scenes: [{ nodes: [0, 1] }],
    nodes: both((mesh) => ({ mesh, translation: [3.2 * mesh - 1.6, 0, 0.6] })),
    meshes: both((material) => ({
      primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, material }],
    })),
    materials: both((index) => ({
      pbrMetallicRoughness: { baseColorTexture: { index }, metallicFactor: 0 },
    })),
    textures: both((source) => ({ source })),
    images: [{ uri: "tile.png" }, { bufferView: 2, mimeType: "image/png" }],
    accessors: [
      { bufferView: 0, type: "VEC3", min: [-1, 0, -1], max: [1, 1.8, 1] },
      { bufferView: 1, type: "VEC2" },
    ].map((accessor) => ({ ...accessor, componentType: FLOAT, count: 12 })),
    bufferViews: parts.map(({ byteLength }) => ({
      buffer: 0,
      byteOffset: (end += byteLength) - byteLength,
      byteLength,
    })),
    buffers: [{ uri: "pyramids.bin", byteLength: bytes.length }],
  };
  return { "pyramids.gltf": JSON.stringify(gltf), "pyramids.bin": bytes };
}

/** A folder with the files, which is removed at the end of the scope. */
export function createAssets() {
  const png = tile();
  return tempDir({ "tile.png": png, ...pyramids(png) });
}
