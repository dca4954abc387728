import { gl } from "../../ffi/gl/gl.ts";
import { GlHandle, type HandleKind } from "../../lib/context/ownership.ts";
import { getInteger } from "../../lib/context/query.ts";
import { generate } from "../../lib/objects/gl_object.ts";
import { withTexture } from "../../lib/objects/texture/binding.ts";
import type { Size } from "../tree/node.ts";
import type { Canvas } from "./canvas.ts";

const TEXTURE: HandleKind = {
  noun: "plane",
  shared: true,
  create: () => generate(gl.genTextures),
  destroy: (id) => gl.deleteTextures(1, Uint32Array.of(id)),
};

/** What a plane showed at its last swap. */
interface Picture extends Size {
  readonly texture: GlHandle;
}

/**
 * Shows planes that the server lacks. Each draws on a framebuffer of its own, and a swap copies that
 * to a texture. A context that the program never sees lays the textures over each other.
 */
export class Compositor {
  readonly canvas: Canvas;
  /** Whether the window shows something else than the pictures. */
  stale = true;
  readonly #size: Size;
  readonly #pictures = new Map<Canvas, Picture>();

  /** `canvas` is to draw on the window, and `size` follows the window's. */
  constructor(canvas: Canvas, size: Size) {
    this.canvas = canvas;
    this.#size = size;
  }

  #fits(picture: Picture | undefined): picture is Picture {
    return picture?.width === this.#size.width && picture.height === this.#size.height;
  }

  /** Takes the picture of `plane`, which is current. The program's GL state stays as it is. */
  capture(plane: Canvas): void {
    const { width, height } = this.#size;
    const old = this.#pictures.get(plane);
    const texture = old?.texture ?? new GlHandle(TEXTURE);
    const hasFramebuffers = plane.context.info.version >= "3.0";
    const framebuffer = hasFramebuffers ? getInteger(gl.READ_FRAMEBUFFER_BINDING) : 0;
    if (framebuffer) gl.bindFramebuffer(gl.READ_FRAMEBUFFER, 0);
    const buffer = getInteger(gl.READ_BUFFER);
    gl.readBuffer(plane.context.visual.doubleBuffer ? gl.BACK : gl.FRONT);
    withTexture(gl.TEXTURE_2D, texture.id, () => {
      if (this.#fits(old)) return gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, width, height);
      gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 0, 0, width, height, 0);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    });
    gl.readBuffer(buffer);
    if (framebuffer) gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    // Another context is sure to see only what is finished.
    gl.finish();
    this.#pictures.set(plane, { texture, width, height });
    this.stale = true;
  }

  /** Drops the picture of `plane`. */
  forget(plane: Canvas): void {
    this.#pictures.get(plane)?.texture.close();
    this.#pictures.delete(plane);
    this.stale = true;
  }

  /** Shows `planes`, from the back to the front. The first is opaque. */
  show(planes: readonly Canvas[]): void {
    this.stale = false;
    this.canvas.use(() => {
      // A texture unit for each plane makes it one pass, so a single buffer does not flicker.
      const units: number[] = [];
      for (const plane of planes) {
        const picture = this.#pictures.get(plane);
        if (!this.#fits(picture)) continue;
        units.push(gl.TEXTURE0 + units.length);
        gl.activeTexture(units.at(-1)!);
        gl.enable(gl.TEXTURE_2D);
        gl.bindTexture(gl.TEXTURE_2D, picture.texture.id);
        gl.texEnvi(
          gl.TEXTURE_ENV,
          gl.TEXTURE_ENV_MODE,
          plane === planes[0] ? gl.REPLACE : gl.DECAL,
        );
      }
      gl.color3f(0, 0, 0);
      gl.begin(gl.QUADS);
      for (const [s, t] of [[0, 0], [1, 0], [1, 1], [0, 1]] as const) {
        for (const unit of units) gl.multiTexCoord2f(unit, s, t);
        gl.vertex2f(2 * s - 1, 2 * t - 1);
      }
      gl.end();
      for (const unit of units) {
        gl.activeTexture(unit);
        gl.bindTexture(gl.TEXTURE_2D, 0);
        gl.disable(gl.TEXTURE_2D);
      }
      this.canvas.swap();
    });
  }

  close(): void {
    for (const plane of this.#pictures.keys()) this.forget(plane);
    this.canvas.close();
  }
}
