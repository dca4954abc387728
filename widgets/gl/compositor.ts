import { gl } from "../../ffi/gl/gl.ts";
import { GlHandle, type HandleKind } from "../../lib/context/ownership.ts";
import { getInteger } from "../../lib/context/query.ts";
import { generate } from "../../lib/objects/gl_calls.ts";
import { Program } from "../../lib/objects/program.ts";
import { Shader } from "../../lib/objects/shader.ts";
import { withTexture } from "../../lib/objects/texture/targets.ts";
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

/** How a plane's pixel `top` is laid on the `sum` of those behind it. */
const STEPS = {
  copy: "sum = top;",
  over: "sum = top + sum * (1.0 - top.a);",
  multiply: "sum = mix(sum, vec4(top.rgb, 1), top.a);",
};

type Step = keyof typeof STEPS;

function sourceOf(steps: readonly Step[]): string {
  return [
    ...steps.map((_, unit) => `uniform sampler2D plane${unit};`),
    "void main() {",
    "vec4 top, sum = vec4(0, 0, 0, 1);",
    ...steps.map((step, unit) =>
      `top = texture2D(plane${unit}, gl_TexCoord[0].st); ${STEPS[step]}`
    ),
    "gl_FragColor = sum;",
    "}",
  ].join("\n");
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
  readonly #programs = new Map<string, Program>();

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
    const { version, profile, extensions } = plane.context.info;
    const hasFramebuffers = version >= "3.0" || extensions.has("GL_ARB_framebuffer_object");
    const framebuffer = hasFramebuffers ? getInteger(gl.READ_FRAMEBUFFER_BINDING) : 0;
    if (framebuffer) gl.bindFramebuffer(gl.READ_FRAMEBUFFER, 0);
    const buffer = getInteger(gl.READ_BUFFER);
    // OpenGL ES calls even a single buffer the back, and copies no channel that it lacks.
    const { doubleBuffer, alphaBits } = plane.context.visual;
    const format = profile === "es" && !alphaBits ? gl.RGB8 : gl.RGBA8;
    gl.readBuffer(doubleBuffer || profile === "es" ? gl.BACK : gl.FRONT);
    withTexture(gl.TEXTURE_2D, texture.id, () => {
      if (this.#fits(old)) return gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, width, height);
      gl.copyTexImage2D(gl.TEXTURE_2D, 0, format, 0, 0, width, height, 0);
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

  /**
   * Shows `planes`, from the back to the front. The first hides all that is behind it. The colours of
   * those in `premultiplied` have been multiplied by their alpha.
   */
  show(planes: readonly Canvas[], premultiplied: ReadonlySet<Canvas>): void {
    this.stale = false;
    this.canvas.use(() => {
      // A texture unit for each plane makes it one pass, so a single buffer does not flicker.
      const steps: Step[] = [];
      for (const plane of planes) {
        const picture = this.#pictures.get(plane);
        if (!this.#fits(picture)) continue;
        gl.activeTexture(gl.TEXTURE0 + steps.length);
        gl.bindTexture(gl.TEXTURE_2D, picture.texture.id);
        steps.push(plane === planes[0] ? "copy" : premultiplied.has(plane) ? "over" : "multiply");
      }
      this.#programFor(steps).bind();
      gl.begin(gl.QUADS);
      for (const [s, t] of [[0, 0], [1, 0], [1, 1], [0, 1]] as const) {
        gl.texCoord2f(s, t);
        gl.vertex2f(2 * s - 1, 2 * t - 1);
      }
      gl.end();
      for (const unit of steps.keys()) {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(gl.TEXTURE_2D, 0);
      }
      this.canvas.swap();
    });
  }

  #programFor(steps: readonly Step[]): Program {
    let program = this.#programs.get(steps.join());
    if (program) return program;
    const frag = new Shader({ type: gl.FRAGMENT_SHADER, source: sourceOf(steps) });
    program = new Program({ shaders: { frag } });
    for (const unit of steps.keys()) program.set(`plane${unit}`, unit);
    this.#programs.set(steps.join(), program);
    return program;
  }

  close(): void {
    for (const plane of this.#pictures.keys()) this.forget(plane);
    for (const program of this.#programs.values()) {
      for (const each of [program, ...program.shaderList]) each.close();
    }
    this.canvas.close();
  }
}
