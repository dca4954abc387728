import { SandboxError } from "../../base/errors.ts";
import { checkArgument, is } from "../../base/options.ts";
import { flushDeferred } from "../../ffi/gl/state.ts";
import type { Texture } from "../objects/texture.ts";
import { addCircle, addRect } from "./box.ts";
import { addLine, addPolygon } from "./lines.ts";
import {
  type Area2D,
  CHECKS,
  type CircleOptions,
  type LineOptions,
  type PolygonOptions,
  type RectOptions,
  type SpriteOptions,
  type Text2DOptions,
} from "./options.ts";
import { addSprite } from "./sprite.ts";
import { addText, measureText } from "./text.ts";
import { Placement, Transform } from "./transform.ts";

const NO_OPTIONS = {};
const clipBox = new Transform(), clipPlace = new Placement();
const move = new Placement(), turn = new Placement(), zoom = new Placement();

function refusePair(action: string, x: number, y: number): void {
  checkArgument(action, "x", x, is.number);
  checkArgument(action, "y", y, is.number);
}

/**
 * Draws shapes, sprites and text in the current context: in pixels from the top left of the
 * viewport, with y down. Calls are batched, and still appear in order with all other drawing. GL's
 * state neither affects them nor is changed by them.
 *
 * Every call that draws throws `no-context` without a current context, `invalid-state` inside a
 * primitive block or a display list, and `closed` after `close`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, Draw2D } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 96, height: 48 });
 * using draw = new Draw2D();
 * draw.rect({ x: 4, y: 4, w: 88, h: 40, radius: 8, color: "#2060ff" });
 * draw.text("Hello", { x: 48, y: 24, xAlign: "center", yAlign: "center" });
 * assert.deepEqual(ctx.readPixels().pixel(8, 24), [0x20, 0x60, 0xff, 255]);
 * ```
 */
export class Draw2D implements Disposable {
  /** Undefined once it is closed. */
  #transform: Transform | undefined = new Transform();

  /**
   * Needs no context, and can draw in any number of them.
   *
   * @throws {SandboxError} `invalid-argument` if it is given anything.
   */
  constructor(...none: []) {
    if (none.length === 0) return;
    const why = "it takes no arguments, and draws in whichever context is current";
    throw new SandboxError("invalid-argument", `Cannot create a Draw2D: ${why}`);
  }

  get #open(): Transform {
    if (this.#transform) return this.#transform;
    throw new SandboxError("closed", "Cannot use the Draw2D: it has been closed");
  }

  /**
   * Draws a rectangle. With whole numbers and square corners, it covers exactly those pixels.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown, missing or has a wrong value.
   */
  rect(options: RectOptions): void {
    addRect(this.#open, options);
  }

  /**
   * Draws a circle. Under an uneven `scale` it is an ellipse.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown, missing or has a wrong value.
   */
  circle(options: CircleOptions): void {
    addCircle(this.#open, options);
  }

  /**
   * Draws a line through points.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown, missing or has a wrong value.
   */
  line(options: LineOptions): void {
    addLine(this.#open, options);
  }

  /**
   * Draws a polygon, which may be concave or cross itself.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown, missing or has a wrong value,
   * and `limit` if its edges cross more than 10,000 times.
   */
  polygon(options: PolygonOptions): void {
    addPolygon(this.#open, options);
  }

  /**
   * Draws a texture, or a part of one, upright and blended.
   *
   * @param texture A 2D texture. What happens to it after the call does not change the sprite.
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a wrong value,
   * `invalid-state` if the texture is not 2D, and whatever loading the texture throws.
   */
  sprite(texture: Texture, options: SpriteOptions = NO_OPTIONS): void {
    addSprite(this.#open, texture, options);
  }

  /**
   * Draws text.
   *
   * @param text LF, CRLF and CR start a new line.
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a wrong value, and
   * `closed`, `bad-font` or `limit` as `Font.render` does.
   */
  text(text: string, options: Text2DOptions = NO_OPTIONS): void {
    addText(this.#open, text, options);
  }

  /**
   * Measures what {@linkcode Draw2D.text} draws with the same arguments. It needs no context.
   *
   * @returns The width of the widest line, and the height from the first line's ascender to the last
   * one's descender, before the transform.
   * @throws {SandboxError} The codes of {@linkcode Draw2D.text}.
   */
  measureText(text: string, options: Text2DOptions = NO_OPTIONS): { w: number; h: number } {
    return measureText(text, options);
  }

  /**
   * Notes the transform and the clip, for {@linkcode Draw2D.restore}.
   *
   * @throws {SandboxError} `limit` if 1,024 are noted already.
   */
  save(): void {
    this.#open.save();
  }

  /**
   * Goes back to the transform and the clip of the last {@linkcode Draw2D.save}.
   *
   * @throws {SandboxError} `invalid-state` if there is none.
   */
  restore(): void {
    this.#open.restore();
  }

  /** Removes the transform, the clip and all that was saved. */
  reset(): void {
    this.#open.reset();
  }

  /**
   * Moves the origin of later calls to `x`, `y`.
   *
   * @throws {SandboxError} `invalid-argument` if either is not a finite number.
   */
  translate(x: number, y: number): void {
    if (!Number.isFinite(x) || !Number.isFinite(y)) refusePair("translate", x, y);
    move.x = x, move.y = y;
    this.#open.place(this.#open, move);
  }

  /**
   * Turns later calls clockwise about the origin.
   *
   * @throws {SandboxError} `invalid-argument` if `degrees` is not a finite number.
   */
  rotate(degrees: number): void {
    if (!Number.isFinite(degrees)) checkArgument("rotate", "the angle", degrees, is.number);
    turn.degrees = degrees;
    this.#open.place(this.#open, turn);
  }

  /**
   * Enlarges later calls about the origin.
   *
   * @param y Default: `x`.
   * @throws {SandboxError} `invalid-argument` if either is not a finite number.
   */
  scale(x: number, y: number = x): void {
    if (!Number.isFinite(x) || !Number.isFinite(y)) refusePair("scale", x, y);
    zoom.scaleX = x, zoom.scaleY = y;
    this.#open.place(this.#open, zoom);
  }

  /**
   * Keeps later calls within a rectangle, and within the clips before it, until `restore`.
   *
   * @param area It is under the transform. If that leaves it upright, it is rounded to whole pixels.
   * @throws {SandboxError} `invalid-option` if an option is unknown, missing or has a wrong value,
   * and `limit` if 256 clips are in force.
   */
  clip(area: Area2D): void {
    CHECKS.clip.names(area);
    const { x = 0, y = 0, w, h } = area;
    const valid = Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(w) &&
      Number.isFinite(h);
    if (!valid) CHECKS.clip.refuse(area);
    clipPlace.x = x, clipPlace.y = y, clipPlace.scaleX = w, clipPlace.scaleY = h;
    clipBox.place(this.#open, clipPlace);
    this.#open.clip(clipBox);
  }

  /**
   * Sends the batch to GL now. That happens by itself before any other use of `gl`, so only native
   * code that calls GL on its own needs it.
   */
  flush(): void {
    flushDeferred();
  }

  /** Whether it has been closed. */
  get closed(): boolean {
    return !this.#transform;
  }

  /** Draws what waits, and refuses later calls. Closing again does nothing. */
  close(): void {
    this.#transform = undefined;
    flushDeferred();
  }

  /** Calls {@linkcode Draw2D.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
