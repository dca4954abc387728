/** The picture of a scene, apart from any window: `view` and `render` give the same pixels. @module */
import { Framebuffer, gl, type Image, Texture, v1 } from "../mod.ts";
import { usePixels } from "./paint.ts";
import type { FrameState, Scene } from "./scenes/scene.ts";

/** Holds the latest frame of a scene. */
export class Canvas {
  readonly #scene: Scene;
  #target: Framebuffer | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** The latest frame. */
  get texture(): Texture {
    return this.#target!.texture;
  }

  /** Draws a frame. */
  draw(frameState: FrameState): void {
    const { width, height } = frameState;
    const scene = this.#scene;
    const { solid = false } = scene;
    this.#target ??= new Framebuffer({
      colors: [new Texture({ width, height, internalFormat: gl.RGBA8, minFilter: gl.NEAREST })],
      depth: solid,
      antialias: solid,
    });
    this.#target.resize(width, height).use(() => {
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      if (scene.shaded) return scene.draw(frameState);
      v1.localGl(() => {
        usePixels(frameState);
        scene.draw(frameState);
      });
    });
  }

  /** The latest frame. Without `alpha` it is opaque, as in a window. */
  read(alpha = false): Image {
    // A shader writes its alpha. The other scenes blend theirs, over clear black.
    return this.#target!.readPixels({ opaque: !alpha, unpremultiply: !this.#scene.shaded });
  }

  close(): void {
    this.#target?.texture.close();
    this.#target?.close();
  }
}
