/** The media of one effect. @module */
import { mayRead } from "../../../base/files.ts";
import { SandboxError } from "../../../base/errors.ts";
import { warn } from "../../../base/warn.ts";
import { fileStamp, stampFiles, type Stamps } from "../../files/file_stamp.ts";
import { faceNames } from "./cube.ts";
import { isThere, kindOfFile, placesOf, whyMissing } from "./find.ts";
import { Keyboard } from "./keyboard.ts";
import { loadMedium, standIn } from "./load.ts";
import type { Medium, MediumRequest } from "./medium.ts";
import { keyboardMedium } from "./textures.ts";

/** Finds, loads and keeps media. It reads nothing and starts nothing before `open`. */
export class Media implements Disposable {
  readonly keyboard: Keyboard = new Keyboard();
  readonly #folders: readonly string[];
  readonly #open = new Map<string, { medium: Medium; stamps: Stamps }>();
  readonly #warn: (message: string) => void;
  readonly #warned = new Set<string>();

  /** `folders` are searched in their order. */
  constructor(folders: readonly string[], onWarning: (message: string) => void = warn) {
    this.#folders = folders;
    this.#warn = onWarning;
  }

  /**
   * The medium, in the current context. One that cannot be had gets a warning and a stand-in.
   *
   * @throws {SandboxError} If the request has a `path`, and that file is missing or damaged.
   */
  open(request: MediumRequest): Medium {
    const key = JSON.stringify(Object.entries(request).sort());
    if (!this.#open.has(key)) {
      const places = this.#placesOf(request);
      const stamps = stampFiles(places.flat().filter((path) => request.path || mayRead(path)));
      this.#open.set(key, { medium: this.#load(request, places), stamps });
    }
    return this.#open.get(key)!.medium;
  }

  /** For each file that a medium needs, where that may be. */
  #placesOf({ kind, file, path, faces }: MediumRequest): string[][] {
    if (kind === "keyboard") return [];
    if (path !== undefined) {
      const six = kind === "cube" && isThere(faceNames(path)[1]!);
      return (faces ?? (six ? faceNames(path) : [path])).map((each) => [each]);
    }
    const names = faces ?? (file === undefined ? [] : kind === "cube" ? faceNames(file) : [file]);
    return names.map((name) => placesOf(name, this.#folders));
  }

  #load(request: MediumRequest, places: readonly string[][]): Medium {
    const { kind, file, path, faces } = request;
    if (kind === "keyboard") return keyboardMedium(request, this.keyboard);
    if (!places.length) return standIn(request)[0];
    const paths = places.map((each) => path === undefined ? each.find(isThere) : each[0]);
    const missing = paths.indexOf(undefined);
    if (missing >= 0) {
      const name = (faces ?? faceNames(file!))[missing]!;
      return this.#replace(request, whyMissing(kind, name, this.#folders));
    }
    try {
      // A still can take the place of a video, such as a webcam's.
      const still = kind === "video" && /\.(png|jpe?g)$/i.test(paths[0]!);
      const moving = kind === "image" && kindOfFile(paths[0]!) === "video";
      const actual = still ? "image" : moving ? "video" : kind;
      return loadMedium({ ...request, kind: actual }, paths as string[]);
    } catch (error) {
      if (!(error instanceof SandboxError)) throw error;
      const lacksFfmpeg = error.message.includes("it needs ffmpeg");
      if (path !== undefined && !lacksFfmpeg) throw error;
      return this.#replace(request, error.message);
    }
  }

  #replace(request: MediumRequest, why: string): Medium {
    const [medium, name] = standIn(request);
    if (!this.#warned.has(why)) this.#warn(`${why}. ${name} stands in for it`);
    this.#warned.add(why);
    return medium;
  }

  /** The files that the open media were read from or looked for in. */
  get files(): string[] {
    return [...new Set([...this.#open.values()].flatMap(({ stamps }) => [...stamps.keys()]))];
  }

  /** Brings every medium to a time, before a frame. */
  update(time: number): void {
    for (const { medium } of this.#open.values()) medium.update(time);
  }

  /** A frame has been drawn. */
  endFrame(): void {
    this.keyboard.endFrame();
  }

  /** Closes the media whose files have changed or appeared, so that `open` reads them again. */
  refresh(): void {
    for (const [key, { medium, stamps }] of this.#open) {
      if (stamps.size && [...stamps].every(([path, stamp]) => fileStamp(path) === stamp)) continue;
      medium.texture.close();
      this.#open.delete(key);
    }
  }

  /** Frees every texture. */
  close(): void {
    for (const { medium } of this.#open.values()) medium.texture.close();
    this.#open.clear();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
