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

  /** Draws a frame. */
  draw(frameState: FrameState): void {
    const { width, height } = frameState;
    const { solid = false } = this.#scene;
    this.#target ??= new Framebuffer({
      colors: [new Texture({ width, height, internalFormat: gl.RGBA8, minFilter: gl.NEAREST })],
      depth: solid,
      antialias: solid,
    });
    this.#target.resize(width, height).use(() =>
      v1.localGl(() => {
        gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
        usePixels(frameState);
        this.#scene.draw(frameState);
      })
    );
  }

  /** Copies the latest frame to the window, which is set up for pixels. */
  show(): void {
    v1.setColor(1, 1, 1);
    this.#target?.texture.render();
  }

  /** The latest frame. It is opaque, as in a window, whatever alpha a shader gave. */
  read(): Image {
    return this.#target!.readPixels({ opaque: true });
  }
}
