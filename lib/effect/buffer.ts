/** The textures behind a target. @module */
import { SandboxError } from "../../base/errors.ts";
import type { Features } from "../../ffi/gl/features.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { Framebuffer } from "../objects/framebuffer.ts";
import { saveBindings } from "../objects/framebuffer/attachments.ts";
import { Texture } from "../objects/texture.ts";
import { imageTargets } from "../objects/texture/targets.ts";
import type { Target } from "./plan.ts";

/** A texture, with a framebuffer for each of its faces. */
interface Side {
  readonly texture: Texture;
  readonly faces: readonly Framebuffer[];
  /** Whether its mipmaps are of its present content. */
  hasMipmaps: boolean;
}

/** The nearest format that the driver can draw into. */
export function formatOf({ name, format }: Target, features: Features, label: string): number {
  if (format === "rgba8") return gl.RGBA8;
  if (features.meets("300 es320 GL_EXT_color_buffer_float")) {
    return format === "rgba32f" ? gl.RGBA32F : gl.RGBA16F;
  }
  if (features.has("GL_EXT_color_buffer_half_float")) return gl.RGBA16F;
  const why = `${name} holds floats, which this driver cannot draw`;
  throw new SandboxError("unsupported", `Cannot render "${label}": ${why}`);
}

function closeSides(sides: readonly Side[]): void {
  for (const { texture, faces } of sides) for (const part of [...faces, texture]) part.close();
}

/**
 * What passes read and draw into. With two sides, a pass draws into the back while it reads the
 * front, and then they swap. Its methods need the plain state that `SavedState.enter` leaves.
 */
export class Buffer {
  readonly name: string;
  /** `gl.TEXTURE_2D` or `gl.TEXTURE_CUBE_MAP`. */
  readonly shape: number;
  readonly format: number;
  /** It takes effect at the next `resize`. */
  needsTwoSides = false;
  width = 0;
  height = 0;
  #sides: Side[] = [];
  #front = 0;
  readonly #zeros = new Float32Array(4);

  constructor({ name, shape }: Target, format: number) {
    this.name = name;
    this.shape = shape === "cube" ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D;
    this.format = format;
  }

  /** The side that was drawn last. */
  get front(): Side {
    return this.#sides[this.#front]!;
  }

  /** The side to draw into. */
  get back(): Side {
    return this.#sides[(this.#front + 1) % this.#sides.length]!;
  }

  /** The back has been drawn. */
  swap(): void {
    this.#front = (this.#front + 1) % this.#sides.length;
    this.front.hasMipmaps = false;
  }

  #createSide(width: number, height: number): Side {
    const { name, shape: target, format: internalFormat } = this;
    const texture = new Texture({ name, target, internalFormat, mipmap: false });
    const faces = imageTargets(target).map((face) =>
      new Framebuffer({
        name,
        width,
        height,
        colors: [texture],
        depth: false,
        ...target === gl.TEXTURE_2D ? {} : { face },
      })
    );
    return { texture, faces, hasMipmaps: false };
  }

  /** Gives it a size, and says whether that is new. As on Shadertoy, the bottom left is kept. */
  resize(width: number, height: number): boolean {
    const [old, length] = [this.#sides, this.needsTwoSides ? 2 : 1];
    const isNew = width !== this.width || height !== this.height;
    if (!isNew && length === old.length) return false;
    const sides = Array.from({ length }, () => this.#createSide(width, height));
    const area = [0, 0, Math.min(width, this.width), Math.min(height, this.height)] as const;
    using _ = saveBindings();
    try {
      sides.forEach(({ faces }, side) =>
        faces.forEach(({ id }, face) => {
          gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, id);
          gl.clearBufferfv(gl.COLOR, 0, this.#zeros);
          if (!old.length) return;
          gl.bindFramebuffer(gl.READ_FRAMEBUFFER, (old[side] ?? old[0]!).faces[face]!.id);
          gl.blitFramebuffer(...area, ...area, gl.COLOR_BUFFER_BIT, gl.NEAREST);
        })
      );
    } catch (error) {
      closeSides(sides);
      throw error;
    }
    closeSides(old);
    [this.#sides, this.width, this.height] = [sides, width, height];
    return isNew;
  }

  /** Fills it with zeros. */
  clear(): void {
    for (const side of this.#sides) {
      side.hasMipmaps = false;
      for (const { id } of side.faces) {
        gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, id);
        gl.clearBufferfv(gl.COLOR, 0, this.#zeros);
      }
    }
  }

  close(): void {
    closeSides(this.#sides);
  }
}
