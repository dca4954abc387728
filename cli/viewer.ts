/** A scene in a window: its clock, its keys, and what is said over it. @module */
import { basename, extname } from "node:path";
import type { Context, KeyEvent, PointerEvent } from "../mod.ts";
import { Canvas } from "./canvas.ts";
import { Overlay } from "./overlay.ts";
import { usePixels } from "./paint.ts";
import type { Point, Scene } from "./scenes/scene.ts";
import { messageOf, print, printError } from "./terminal.ts";

/** How long a note stays. */
const NOTE_MS = 3000;
/** With nothing new, the window is still redrawn this often: that is when saves are noticed. */
const IDLE_MS = 100;
const POLL_MS = 8;
/** The step of a frame that the clock has not measured. */
const DEFAULT_DELTA = 1 / 60;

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
  readonly #scene: Scene;
  readonly #name: string;
  readonly #canvas: Canvas;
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
  #note = { text: "", aside: "", until: 0 };

  constructor(ctx: Context, scene: Scene, options: { file: string; time: number }) {
    this.#ctx = ctx;
    this.#scene = scene;
    this.#name = basename(options.file);
    this.#canvas = new Canvas(scene);
    this.#overlay = new Overlay(ctx.display!.scale);
    this.#start = this.#time = options.time;
    this.#paused = scene.motion !== "running";

    const point = ({ x, y }: PointerEvent): Point => ({
      x,
      y,
      width: ctx.width,
      height: ctx.height,
    });
    ctx.addEventListener("keydown", (event) => this.#key(event));
    ctx.addEventListener("resize", () => this.#stale = true);
    ctx.addEventListener("pointerdown", (event) => {
      if (event.button === 0) this.#change(scene.press, point(event));
    });
    ctx.addEventListener("pointerup", (event) => event.button === 0 && this.#change(scene.release));
    ctx.addEventListener("wheel", (event) => this.#change(scene.wheel, event.deltaY, point(event)));
    ctx.addEventListener("pointermove", (event) => {
      const { movementX: dx, movementY: dy, buttons } = event;
      scene.move?.({ ...point(event), dx, dy, buttons });
      // Only a shader, which is what takes presses, follows a pointer with no button down.
      if (buttons || scene.press) this.#stale = true;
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

  /** Shows what is wrong with a resource, until it is reloaded. */
  fail(resource: string, error: unknown): void {
    const message = messageOf(error);
    if (![...this.#errors.values()].includes(message)) printError(message);
    this.#errors.set(resource, message);
    this.#touched = true;
  }

  /** Notes that a resource has been reloaded. */
  reloaded(resource: string): void {
    this.#errors.delete(resource);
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
      printError(messageOf(error));
      this.#say(messageOf(error));
    }
  }

  #key(event: KeyEvent): void {
    const { latinKey } = event;
    const key = latinKey.length === 1 ? latinKey.toLowerCase().replace("=", "+") : latinKey;
    const scene = this.#scene;
    this.#touched = true;
    if (event.ctrlKey || event.altKey || event.metaKey) {
      if (event.ctrlKey && ["q", "w"].includes(key)) this.#ctx.close();
    } else if (scene.motion && [",", "."].includes(key)) this.#step(key === "." ? 1 : -1);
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
      [this.#time, this.#frame, this.#stale] = [this.#start, 0, true];
      scene.reset?.();
    } else this.#change(scene.key, key);
  }

  #step(frames: number): void {
    this.#time += frames * DEFAULT_DELTA;
    this.#frame += frames;
    this.#paused = this.#stale = true;
  }

  #help(): (readonly [string, string])[] {
    const { help, motion } = this.#scene;
    const clock = [["Space", "Pause or run"], [", .", "A frame back or on"]] as const;
    return [
      ...help,
      ...motion ? clock : [],
      ["R", "Reset"],
      ["S", "Save a screenshot"],
      ["F", "Fullscreen"],
      ["H", "Help"],
      ["Q, Esc", "Quit"],
    ];
  }

  #drawScene(delta: number): void {
    const { width, height } = this.#ctx;
    const day = new Date();
    const seconds = (day.getTime() - new Date(day).setHours(0, 0, 0, 0)) / 1000;
    const clock = { time: this.#time, frame: this.#frame, delta, date: { day, seconds } };
    this.#canvas.draw({ width, height, ...clock });
    this.#stale = false;
  }

  #drawWindow(): void {
    const [ctx, overlay, note] = [this.#ctx, this.#overlay, this.#note];
    usePixels(ctx);
    this.#canvas.show();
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

  /** Draws frames until the window closes. */
  async run(): Promise<void> {
    // So that a screenshot has a picture even before the first frame is shown.
    this.#drawScene(DEFAULT_DELTA);
    this.#say(this.#scene.caption(), "H for help");
    let wasRunning = false;
    await this.#ctx.run(async ({ delta }) => {
      await this.#rest();
      if (this.#ctx.closed) return;
      const step = wasRunning && delta > 0 ? delta : DEFAULT_DELTA;
      if ((wasRunning = !this.#paused)) {
        this.#time += step;
        this.#frame++;
      }
      if (wasRunning || this.#stale) this.#drawScene(step);
      this.#drawWindow();
    });
  }
}
