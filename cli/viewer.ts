/** A scene in a window: its clock, its keys, and what is said over it. @module */
import { basename, extname } from "node:path";
import type { Context, KeyEvent, PointerEvent } from "../mod.ts";
import { Canvas } from "./canvas.ts";
import { Overlay } from "./overlay.ts";
import { Painter } from "./painter.ts";
import type { Point, Scene } from "./scenes/scene.ts";
import { messageOf, print, printError } from "./terminal.ts";

/** How long a note stays. */
const NOTE_MS = 3000;
/** With nothing new, the window is still redrawn this often: that is when saves are noticed. */
const IDLE_MS = 100;
const POLL_MS = 8;
/** The step of a frame that the clock has not measured. */
const DEFAULT_DELTA = 1 / 60;
/** The keys that stay the viewer's when a shader reads the keyboard. The others then need Ctrl. */
const KEPT_KEYS = ["r", "Escape", "F1", "F11"];

function exists(path: string): boolean {
  try {
    return !!Deno.lstatSync(path);
  } catch {
    return false;
  }
}

/** Shows a scene until its window closes. */
export class Viewer {
  readonly #ctx: Context;
  #scene: Scene;
  #name: string;
  #canvas: Canvas;
  #orbit: Disposable | undefined;
  readonly #painter: Painter;
  readonly #overlay: Overlay;
  readonly #start: number;
  /** What is wrong now, by the name of the resource. */
  readonly #errors = new Map<string, string>();
  #time: number;
  #frame = 0;
  #paused: boolean;
  /** Whether the canvas is behind the scene, and whether the window is behind either. */
  #stale = true;
  #touched = true;
  #helping = false;
  #prepared = false;
  /** Whether the next frame sets the clock to its start. */
  #restarts = false;
  /** Shows a later or an earlier one of the files that were dropped, if there are several. */
  turnPage: ((step: 1 | -1) => void) | undefined;
  #note = { text: "", aside: "", until: 0 };

  constructor(ctx: Context, scene: Scene, options: { file: string; time: number }) {
    this.#ctx = ctx;
    this.#scene = scene;
    this.#name = basename(options.file);
    this.#canvas = new Canvas(scene);
    this.#orbit = scene.camera?.orbit(ctx);
    this.#painter = new Painter(ctx);
    this.#overlay = new Overlay(this.#painter, ctx.display!.scale);
    this.#start = this.#time = options.time;
    this.#paused = scene.motion !== "running";

    const point = ({ x, y }: PointerEvent): Point => ({
      x,
      y,
      width: ctx.width,
      height: ctx.height,
    });
    ctx.addEventListener("keydown", (event) => this.#key(event));
    ctx.addEventListener("keyup", (event) => this.#scene.keyChange?.(event, false));
    ctx.addEventListener("resize", () => this.#stale = true);
    ctx.addEventListener("pointerdown", (event) => {
      if (event.button === 0) this.#change(this.#scene.press, point(event));
    });
    ctx.addEventListener("pointerup", ({ button }) => button || this.#change(this.#scene.release));
    ctx.addEventListener("wheel", (event) => {
      this.#change(this.#scene.wheel, event.deltaY, point(event));
      if (this.#scene.camera) this.#stale = true;
    });
    ctx.addEventListener("pointermove", (event) => {
      const { movementX: dx, movementY: dy, buttons } = event;
      this.#scene.move?.({ ...point(event), dx, dy, buttons });
      // Only a shader, which is what takes presses, follows a pointer with no button down.
      if (buttons || this.#scene.press) this.#stale = true;
    });
  }

  #change<Args extends unknown[]>(
    method: ((...args: Args) => void) | undefined,
    ...args: Args
  ): void {
    method?.call(this.#scene, ...args);
    this.#stale ||= !!method;
  }

  #say(text: string, aside = ""): void {
    this.#note = { text, aside, until: performance.now() + NOTE_MS };
    this.#touched = true;
  }

  /** Shows another scene in place of the present one, from its start. */
  replace(scene: Scene, file: string): void {
    this.#canvas.close();
    [this.#scene, this.#name, this.#canvas] = [scene, basename(file), new Canvas(scene)];
    this.#orbit?.[Symbol.dispose]();
    this.#orbit = scene.camera?.orbit(this.#ctx);
    this.#errors.clear();
    this.#paused = scene.motion !== "running";
    this.#prepared = false;
    this.prepare();
    this.#begin();
  }

  /** Says why something could not be done, in the window and in the terminal. */
  complain(error: unknown): void {
    printError(messageOf(error));
    this.#say(messageOf(error).split("\n")[0]!);
  }

  /** Shows what is wrong with a resource, until it is reloaded. */
  fail(resource: string, error: unknown): void {
    const message = messageOf(error);
    if (![...this.#errors.values()].includes(message)) printError(message);
    this.#errors.set(resource, message);
    this.#touched = true;
  }

  /** Prepares the scene. If that fails, the window waits for a save to mend it. */
  prepare(): void {
    try {
      this.#scene.prepare?.();
      this.#prepared = true;
    } catch (error) {
      this.fail("effect", error);
    }
  }

  /** Notes that a resource has been reloaded. */
  reloaded(resource: string): void {
    this.#errors.delete(resource);
    // What compiles for the first time starts from the beginning.
    if (!this.#prepared) this.#restarts = true;
    this.prepare();
    this.#stale = true;
    this.#say("Reloaded");
  }

  #screenshot(): void {
    const stem = basename(this.#name, extname(this.#name));
    let path;
    for (let i = 1; exists(path = `${stem}-${String(i).padStart(3, "0")}.png`); i++);
    try {
      this.#canvas.read().write(path);
      print(path);
      this.#say(`Saved ${path}`);
    } catch (error) {
      this.complain(error);
    }
  }

  #key(event: KeyEvent): void {
    const { latinKey } = event;
    const key = latinKey.length === 1 ? latinKey.toLowerCase().replace("=", "+") : latinKey;
    const scene = this.#scene;
    this.#touched = true;
    if (!event.ctrlKey || key === "Control") scene.keyChange?.(event, true);
    if (event.altKey || event.metaKey) return;
    if (scene.takesKeys && !event.ctrlKey && !KEPT_KEYS.includes(key)) return;
    if (event.ctrlKey && ["q", "w"].includes(key)) this.#ctx.close();
    else if (event.ctrlKey && !scene.takesKeys) return;
    else if (scene.motion && [",", "."].includes(key)) this.#step(key === "." ? 1 : -1);
    else if (key === "PageDown" || key === "PageUp") this.turnPage?.(key === "PageDown" ? 1 : -1);
    else if (/^(Arrow|[-+]$)/.test(key)) this.#change(scene.key, key);
    else if (event.repeat) return;
    else if (key === "Escape" && this.#helping) this.#helping = false;
    else if (key === "Escape" || key === "q") this.#ctx.close();
    else if (["h", "?", "F1"].includes(key)) this.#helping = !this.#helping;
    else if (key === "f" || key === "F11") {
      this.#ctx.window!.fullscreen = !this.#ctx.window!.fullscreen;
    } else if (key === "s") this.#screenshot();
    else if (key === " " && scene.motion) this.#paused = !this.#paused;
    else if (key === "r") {
      scene.reset?.();
      this.#rewind();
    } else this.#change(scene.key, key);
  }

  /** Sets the clock to its start. With feedback, the frames before that are run to get there. */
  #rewind(): void {
    this.#restarts = false;
    this.#time = this.#start;
    this.#frame = this.#scene.feedback ? Math.max(0, Math.round(this.#start / DEFAULT_DELTA)) : 0;
    this.#drawScene(DEFAULT_DELTA);
  }

  #step(frames: number): void {
    // That would run every frame again, and lose what the mouse and the keys did.
    if (frames < 0 && this.#scene.feedback) {
      return this.#say("Feedback cannot step back", "R restarts");
    }
    this.#time += frames * DEFAULT_DELTA;
    this.#frame += frames;
    this.#paused = this.#stale = true;
  }

  #help(): (readonly [string, string])[] {
    const { help, motion, takesKeys } = this.#scene;
    const ctrl = takesKeys ? "Ctrl+" : "";
    const clock = [[`${ctrl}Space`, "Pause or run"], [
      `${ctrl}, ${ctrl}.`,
      "A frame back or on",
    ]] as const;
    return [
      ...help,
      ...motion ? clock : [],
      ...this.turnPage ? [[`${ctrl}Page Down, Up`, "Next or previous file"] as const] : [],
      ["R", "Reset"],
      [`${ctrl}S`, "Save a screenshot"],
      [takesKeys ? "F11" : "F", "Fullscreen"],
      [takesKeys ? "F1" : "H", "Help"],
      [`${ctrl}Q, Esc`, "Quit"],
    ];
  }

  #drawScene(delta: number): void {
    const { width, height } = this.#ctx;
    const clock = { time: this.#time, frame: this.#frame, delta, date: new Date() };
    this.#canvas.draw({ width, height, ...clock });
    this.#stale = false;
  }

  #drawWindow(): void {
    const [ctx, overlay, note] = [this.#ctx, this.#overlay, this.#note];
    this.#painter.cover(this.#canvas.texture);
    const [error] = this.#errors.values();
    if (error) overlay.error(error, ctx);
    if (this.#helping) overlay.help(this.#help(), ctx);
    if (performance.now() < note.until) overlay.note(note.text, note.aside);
    else if (this.#helping) overlay.note(this.#name, this.#scene.caption());
    else if (this.#paused && this.#scene.motion === "running") {
      overlay.note("Paused", `${this.#time.toFixed(2)} s`);
    }
    this.#touched = false;
  }

  /** Waits while nothing happens, so that a still picture costs next to no processor time. */
  async #rest(): Promise<void> {
    const ctx = this.#ctx;
    const due = performance.now() + IDLE_MS;
    while (
      this.#paused && !this.#stale && !this.#touched && !ctx.closed && performance.now() < due
    ) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      ctx.pollEvents();
    }
  }

  #begin(): void {
    // So that a screenshot has a picture even before the first frame is shown.
    this.#rewind();
    this.#say(this.#scene.caption(), `${this.#scene.takesKeys ? "F1" : "H"} for help`);
  }

  /** Draws frames until the window closes, or for `seconds`. */
  async run(seconds = Infinity): Promise<void> {
    this.#begin();
    const end = performance.now() + 1000 * seconds;
    let wasRunning = false;
    await this.#ctx.run(async ({ delta }) => {
      await this.#rest();
      if (performance.now() > end) this.#ctx.close();
      if (this.#ctx.closed) return;
      const step = wasRunning && delta > 0 ? delta : DEFAULT_DELTA;
      if ((wasRunning = !this.#paused)) {
        this.#time += step;
        this.#frame++;
      }
      if (this.#restarts) this.#rewind();
      else if (wasRunning || this.#stale) this.#drawScene(step);
      this.#drawWindow();
    });
  }
}
