import { SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import type { Image } from "../../image/image.ts";
import { openPicture } from "./sources.ts";
import type { Storage } from "./storage.ts";
import { imageTargets } from "./targets.ts";

/** Loads one picture, or a cube map's six. All are read and checked before any goes to GL. */
export function uploadPictures(
  action: string,
  storage: Storage,
  sources: readonly (string | Image)[],
): void {
  const cube = storage.target === gl.TEXTURE_CUBE_MAP;
  if (cube && sources.length !== 6) {
    throw new SandboxError("invalid-argument", `Cannot ${action}: a cube map needs six faces`);
  }
  using stack = new DisposableStack();
  const pictures = sources.map((source) => stack.use(openPicture(source, storage.target)));
  const side = pictures[0]!.width;
  const odd = pictures.findIndex(({ width, height }) => width !== side || height !== side);
  if (cube && odd >= 0) {
    const name = typeof sources[odd] === "string" ? `"${sources[odd]}"` : `face ${odd}`;
    const { width, height } = pictures[odd]!;
    throw new SandboxError(
      "bad-image",
      `Cannot ${action}: ${name} is ${width}×${height}, and every face must be ${side}×${side}`,
    );
  }
  const hasAlpha = pictures.some((picture) => picture.hasAlpha);
  const internalFormat = storage.wantedFormat ?? (hasAlpha ? gl.RGBA8 : gl.RGB8);
  pictures.forEach(({ width, height, format, data }, face) => {
    const target = imageTargets(storage.target)[face];
    storage.upload(action, { target, width, height, internalFormat, format, data });
  });
}
