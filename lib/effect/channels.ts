/** Finds the texture behind each sampler: a buffer, a medium, or what the user gave. @module */
import { SandboxError } from "../../base/errors.ts";
import { gl } from "../../ffi/gl/gl.ts";
import type { Texture } from "../objects/texture.ts";
import type { Buffer } from "./buffer.ts";
import type { SavedState } from "./gl_state.ts";
import { kindOfFile } from "./media/find.ts";
import type { Media } from "./media/media.ts";
import type { MediumRequest } from "./media/medium.ts";
import type { Channel } from "./plan.ts";
import type { Samplers } from "./samplers.ts";

/** What a sampler reads. */
export interface Source {
  bind(state: SavedState, unit: number): void;
  /** Its width, height or depth, for axis 0, 1 or 2. */
  size(axis: number): number;
  /** How far it has played. */
  time(): number;
}

/** A texture or a path that the user gave, by a sampler's name or a channel's number. */
export type Choices = ReadonlyMap<string | number, Texture | string>;

/** What channels are looked up in. */
export interface Supplies {
  readonly buffers: ReadonlyMap<string, Buffer>;
  readonly media: Media;
  readonly samplers: Samplers;
  /** Whether the driver can filter 32-bit floats. */
  readonly filtersFloats: boolean;
}

function shapeOf(type: string): number {
  if (type.includes("Cube")) return gl.TEXTURE_CUBE_MAP;
  return type.includes("3D") ? gl.TEXTURE_3D : gl.TEXTURE_2D;
}

function sizeOf({ width, height }: Buffer | Texture, axis: number): number {
  return axis === 0 ? width : axis === 1 ? height : Number(axis === 2);
}

function bindIfOpen(state: SavedState, unit: number, texture: Texture, sampler: number): void {
  state.bindTexture(unit, texture.target, texture.closed ? 0 : texture.id, sampler);
}

/** No texture, which reads as opaque black and has no size, as on Shadertoy. */
function emptySource(shape: number): Source {
  return {
    bind: (state, unit) => state.bindTexture(unit, shape, 0, 0),
    size: () => 0,
    time: () => 0,
  };
}

/** The user's own texture, with its own sampling. */
function textureSource(texture: Texture): Source {
  void texture.id;
  return {
    bind: (state, unit) => bindIfOpen(state, unit, texture, 0),
    size: (axis) => sizeOf(texture, axis),
    time: () => 0,
  };
}

function bufferSource(buffer: Buffer, sampler: number, needsMipmaps: boolean): Source {
  return {
    bind(state, unit): void {
      const { front } = buffer;
      state.bindTexture(unit, buffer.shape, front.texture.id, sampler);
      if (!needsMipmaps || front.hasMipmaps) return;
      gl.generateMipmap(buffer.shape);
      front.hasMipmaps = true;
    },
    size: (axis) => sizeOf(buffer, axis),
    time: () => 0,
  };
}

/** The request for a file that the user chose. The sampler's type and the extension tell its kind. */
function requestOf(path: string, shape: number | undefined, own?: MediumRequest): MediumRequest {
  if (shape === gl.TEXTURE_CUBE_MAP) return { kind: "cube", path };
  const kind = shape === gl.TEXTURE_3D ? "volume" : kindOfFile(path);
  return { kind, path, audio: own?.audio, flip: own?.flip, srgb: own?.srgb };
}

export class Channels {
  readonly #supplies: Supplies;
  readonly #choices: Choices;

  constructor(supplies: Supplies, choices: Choices) {
    this.#supplies = supplies;
    this.#choices = choices;
  }

  /** What a channel gives to the sampler `name`, or to one who only asks for its size. */
  open(channel: Channel | undefined, type?: string, name?: string): Source {
    const { buffers, media, samplers, filtersFloats } = this.#supplies;
    const { filter = "mipmap", wrap = "repeat", target, medium, index } = channel ?? {};
    const shape = type === undefined ? undefined : shapeOf(type);
    const fits = (actual: number): boolean => (shape ?? actual) === actual;
    const empty = emptySource(shape ?? gl.TEXTURE_2D);
    // A buffer is never replaced: in another pass the same name may stand for an image.
    if (target !== undefined) {
      const buffer = buffers.get(target);
      if (!buffer || !fits(buffer.shape)) return empty;
      const usable = buffer.format !== gl.RGBA32F || filtersFloats ? filter : "nearest";
      return bufferSource(buffer, samplers.get(usable, wrap), usable === "mipmap");
    }
    const choice = this.#choices.get(name ?? -1) ?? this.#choices.get(index ?? -1);
    if (typeof choice === "object") {
      if (fits(choice.target)) return textureSource(choice);
      const why = `it is a ${type}, and the texture has another target`;
      throw new SandboxError("invalid-argument", `Cannot set "${name}": ${why}`);
    }
    const request = choice === undefined ? medium : requestOf(choice, shape, medium);
    if (!request) return empty;
    const loaded = media.open({ ...request, mipmap: filter === "mipmap" });
    const { texture } = loaded;
    if (!fits(texture.target)) return empty;
    const sampler = samplers.get(filter, wrap);
    return {
      bind: (state, unit) => bindIfOpen(state, unit, texture, sampler),
      size: (axis) => loaded.size[axis] ?? 0,
      time: () => loaded.time,
    };
  }
}
