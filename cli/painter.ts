/** Flat drawing on the window, in pixels from the bottom left, with OpenGL or OpenGL ES. @module */
import {
  type Color,
  type Context,
  type Font,
  gl,
  Program,
  Shader,
  type TextOptions,
  Texture,
  v1,
  VertexArray,
} from "../mod.ts";
import { blendOver, usePixels } from "./paint.ts";

// With no #version, these are valid as GLSL 1.10 and as GLSL ES 1.00.
const VERTEX = `attribute vec2 corner; uniform vec4 box; varying vec2 place;
void main() { place = corner; gl_Position = vec4((box.xy + corner * box.zw) * 2. - 1., 0, 1); }`;
const FRAGMENT = `#ifdef GL_ES
precision highp float;
#endif
uniform sampler2D image; uniform vec4 color; varying vec2 place;
void main() { gl_FragColor = color * texture2D(image, place); }`;

type Box = [left: number, bottom: number, width: number, height: number];

/** Draws the picture, and the panels and text over it. */
export class Painter {
  readonly #ctx: Context;
  readonly #program = new Program({
    shaders: { vert: new Shader({ source: VERTEX }), frag: new Shader({ source: FRAGMENT }) },
  });
  readonly #square = new VertexArray({
    mode: gl.TRIANGLE_STRIP,
    buffer: Float32Array.of(0, 0, 1, 0, 0, 1, 1, 1),
    attributes: { corner: { size: 2 } },
  });
  readonly #white = new Texture({
    width: 1,
    height: 1,
    format: gl.RGB,
    data: Uint8Array.of(255, 255, 255),
  });

  constructor(ctx: Context) {
    this.#ctx = ctx;
  }

  #draw(texture: Texture, color: Color, [x, y, w, h]: Box): void {
    const { width, height } = this.#ctx;
    this.#program.bind().set("image", texture).set("color", v1.colorParts(color))
      .set("box", x / width, y / height, w / width, h / height);
    this.#square.draw();
    this.#square.unbind();
    this.#program.unbind();
  }

  /** Covers the window with a texture. */
  cover(texture: Texture): void {
    this.#draw(texture, "#ffffff", [0, 0, this.#ctx.width, this.#ctx.height]);
  }

  /** Blends a rectangle over what is there. */
  fill(color: Color, ...box: Box): void {
    blendOver();
    this.#draw(this.#white, color, box);
    gl.disable(gl.BLEND);
  }

  /** Draws text. */
  write(font: Font, text: string, options: TextOptions): void {
    const { width, height, info } = this.#ctx;
    if (info.profile === "compatibility") {
      usePixels(this.#ctx);
      font.render(text, options);
    } else {
      const matrix = [2 / width, 0, 0, 0, 0, 2 / height, 0, 0, 0, 0, 1, 0, -1, -1, 0, 1];
      font.render(text, { ...options, matrix });
    }
  }
}
