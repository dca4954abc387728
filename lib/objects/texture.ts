import { SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { checkArgument, checkOptions, withoutUndefined } from "../../base/options.ts";
import { adviseOnAssignment } from "../../base/read_only.ts";
import { gl } from "../../ffi/gl/gl.ts";
import type { GlHandle } from "../context/ownership.ts";
import type { Image } from "../image/image.ts";
import { suspendMapping } from "./file_bytes.ts";
import { checked, refuseInPrimitive } from "./gl_calls.ts";
import { createHandle, titled } from "./handles.ts";
import { outsideDisplayList } from "./outside_display_list.ts";
import { checkEach } from "./rules.ts";
import { Content } from "./texture/content.ts";
import { layoutOf } from "./texture/formats.ts";
import {
  ASSIGNMENT_ADVICE,
  FACE,
  SAMPLING_RULES,
  TEXTURE_RULES,
  type TextureLoadOptions,
  type TexturePixels,
  type TextureSampling,
} from "./texture/options.ts";
import { kindOf } from "./texture/premultiplied_drawing.ts";
import { READ_RULES, readLevel, type TextureReadOptions } from "./texture/read_back.ts";
import {
  drawRectangle,
  requireFixedFunction,
  type TextureRenderOptions,
} from "./texture/rectangle.ts";
import { Storage } from "./texture/storage.ts";
import { refuseNotFlat, TARGET, withTexture } from "./texture/targets.ts";

/** Fills a texture, which is bound, through its `load` or with `gl` calls. */
export type TextureLoader = (texture: Texture, filename: string | undefined) => void;

/** What a {@linkcode Texture} is made from. Its content is loaded at its first use. */
export interface TextureOptions extends TextureSampling, TexturePixels {
  /** A name for messages. */
  name?: string | undefined;
  /** A PNG, JPEG, `.rgb` or `.bgr` file, or whatever `loader` reads. */
  filename?: string | URL | undefined;
  /** An image to load. */
  image?: Image;
  /** Makes it a cube map of these files or images, in the order +x, -x, +y, -y, +z, -z. */
  faces?: readonly (string | URL | Image)[] | undefined;
  /** Loads it, in place of the built-in readers. */
  loader?: TextureLoader;
  /** Default: `gl.TEXTURE_2D`, or `gl.TEXTURE_CUBE_MAP` with `faces`. */
  target?: number;
  /**
   * Whether every load multiplies the colours by alpha, so that the colour of clear texels cannot
   * bleed into filtered ones. `render`, text and models then blend it to suit. Default: false.
   */
  premultiply?: boolean;
}

const NO_OPTIONS: TextureRenderOptions = {};
const internals = new WeakMap<Texture, { storage: Storage; afterDrawing(): void }>();

/** Generates a texture's mipmaps again, if it has any, after GL has drawn into it. */
export function refreshMipmaps(texture: Texture): void {
  internals.get(texture)!.afterDrawing();
}

/** What a texture holds. Undefined for anything else. */
export function storageOf(texture: Texture): Storage | undefined {
  return internals.get(texture)?.storage;
}

/**
 * A 2D texture or a cube map. The bottom of the image is at t = 0. Any use throws `no-context`
 * without a current context, `wrong-context` in a context that does not share it, and `closed`
 * after `close`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, gl, Texture } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 8, height: 8 });
 * const data = Uint8Array.of(255, 128, 0);
 * using texture = new Texture({ width: 1, height: 1, format: gl.RGB, data });
 * texture.render({ w: 2, center: true });
 * assert.deepEqual(ctx.readPixels().pixel(4, 4), [255, 128, 0, 255]);
 * ```
 */
export class Texture implements Disposable {
  /** Its name in messages. */
  readonly name: string | undefined;
  /** The width that `render` takes the image to have. A loader that pads an image sets it. */
  srcWidth = 0;
  /** The height that `render` takes the image to have. */
  srcHeight = 0;

  readonly #handle: GlHandle;
  readonly #storage: Storage;
  readonly #content: Content;
  #loader: TextureLoader | undefined;

  static {
    adviseOnAssignment(this, "texture", ASSIGNMENT_ADVICE);
  }

  /**
   * Describes a texture. It needs no context until it is used.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a wrong value.
   */
  constructor(options: TextureOptions = {}) {
    checkOptions("create a texture", options, TEXTURE_RULES);
    checkEach("create a texture", "faces", options.faces, FACE);
    const { name, filename, image, faces, loader, target, premultiply, ...rest } = withoutUndefined(
      options,
    );
    const { width, height, internalFormat, format, type, data, pitch, ...sampling } = rest;
    this.name = name;
    const shape = faces ? gl.TEXTURE_CUBE_MAP : target ?? gl.TEXTURE_2D;
    this.#storage = new Storage(shape, sampling, internalFormat, premultiply ?? false);
    this.#handle = createHandle(this, kindOf(this.#storage), name);
    this.#content = new Content(this, this.#storage, {
      filename,
      image,
      faces,
      pixels: { width, height, format, type, data, pitch },
    });
    if (loader) this.loader = loader;
    internals.set(this, { storage: this.#storage, afterDrawing: () => this.#afterDrawing() });
  }

  #afterDrawing(): void {
    this.#storage.drawnInto = true;
    if (this.#storage.generatesMipmaps) this.#edit("refresh", () => this.#storage.refresh(true));
  }

  get #title(): string {
    return titled("texture", this.name ?? this.filename);
  }

  /** GL's name for it. The first read creates and loads the texture, and throws as `load` does. */
  get id(): number {
    if (!this.#content.ready) this.#edit("load", (action) => this.#content.loadSource(action));
    return this.#handle.id;
  }

  /** Whether GL's object has been made. */
  get hasId(): boolean {
    return this.#handle.exists;
  }

  /** Whether it, or its context, has been closed. */
  get closed(): boolean {
    return this.#handle.closed;
  }

  /** Whether it has storage. It does not know of your own `gl.texImage2D` outside a loader. */
  get loaded(): boolean {
    return this.#storage.internalFormat !== 0 && !this.closed;
  }

  /**
   * The file that it is loaded from, if any. Assigning one replaces the content, and changes no
   * binding. If the texture is in use and the load fails, it throws and keeps its content.
   */
  get filename(): string | undefined {
    return this.#content.filename;
  }

  set filename(filename: string | URL | undefined) {
    const [action, content] = [`change ${this.#title}`, this.#content];
    checkOptions(action, { filename }, TEXTURE_RULES);
    if (filename && this.target === gl.TEXTURE_CUBE_MAP && !this.#loader) {
      const why = "a cube map has six files. Create one with the option faces";
      throw new SandboxError("invalid-state", `Cannot ${action}: ${why}`);
    }
    const path = filename === undefined ? undefined : toPath(filename);
    if (path === undefined) content.filename = undefined;
    else if (!content.ready || !this.#handle.usable) content.deferFile(path);
    else this.#edit("load", (action) => content.loadFile(action, path));
  }

  /** Its custom loader, if it has one. An assigned loader applies from the next load. */
  get loader(): TextureLoader | undefined {
    return this.#loader;
  }

  set loader(loader: TextureLoader | undefined) {
    checkOptions(`change ${this.#title}`, { loader }, TEXTURE_RULES);
    this.#loader = loader;
    this.#content.loader = loader && ((path) => loader(this, path));
  }

  /** The paths of every file that it is loaded from. */
  get files(): string[] {
    return this.#content.files;
  }

  /** What it is bound to, such as `gl.TEXTURE_2D`. */
  get target(): number {
    return this.#storage.target;
  }

  /** The storage, loaded first if a context allows that, since only a file can tell its size. */
  get #loadedStorage(): Storage {
    if (!this.#content.ready && this.#handle.usable) void this.id;
    return this.#storage;
  }

  /** Its width in texels. Reading it loads the texture, if a context is current. */
  get width(): number {
    return this.#loadedStorage.width;
  }

  /** Its height in texels. */
  get height(): number {
    return this.#loadedStorage.height;
  }

  /** How GL stores its texels, such as `gl.RGBA8`. */
  get internalFormat(): number | undefined {
    return this.#loadedStorage.internalFormat || this.#storage.wantedFormat;
  }

  /** Whether it has an alpha channel. */
  get hasAlpha(): boolean {
    return this.internalFormat !== undefined && layoutOf(this.internalFormat).hasAlpha;
  }

  /** Whether its colours are multiplied by alpha. */
  get premultiply(): boolean {
    return this.#storage.premultiply;
  }

  /** Whether mipmaps are generated, or undefined if `minFilter` decides. */
  get mipmap(): boolean | undefined {
    return this.#storage.sampling.mipmap;
  }

  set mipmap(mipmap: boolean | undefined) {
    this.#setSampling({ mipmap });
  }

  /** The filter for shrinking. Assigning any sampling property binds and updates a loaded texture. */
  get minFilter(): number {
    return this.#storage.resolved().minFilter;
  }

  set minFilter(minFilter: number) {
    this.#setSampling({ minFilter });
  }

  /** The filter for enlarging. */
  get magFilter(): number {
    return this.#storage.resolved().magFilter;
  }

  set magFilter(magFilter: number) {
    this.#setSampling({ magFilter });
  }

  /** The wrap mode at its left and right edges, such as `gl.REPEAT`. */
  get wrapS(): number {
    return this.#storage.resolved().wrapS;
  }

  set wrapS(wrapS: number) {
    this.#setSampling({ wrapS });
  }

  /** The wrap mode at its bottom and top edges. */
  get wrapT(): number {
    return this.#storage.resolved().wrapT;
  }

  set wrapT(wrapT: number) {
    this.#setSampling({ wrapT });
  }

  /** The comparison that shadow samplers make with it, if any. */
  get compare(): number | undefined {
    return this.#storage.sampling.compare;
  }

  set compare(compare: number | undefined) {
    this.#setSampling({ compare });
  }

  #setSampling(change: TextureSampling): void {
    checkOptions(`change ${this.#title}`, change, SAMPLING_RULES);
    const storage = this.#storage;
    const before = storage.sampling;
    storage.sampling = { ...before, ...change };
    if (!this.#content.ready) return;
    try {
      this.#edit("change", (action) => checked(action, () => storage.refresh(false)));
    } catch (error) {
      storage.sampling = before;
      throw error;
    }
    this.bind();
  }

  /** Runs `commands` on the texture, with no trace in the bindings or in a list being recorded. */
  #edit<Result>(verb: string, commands: (action: string) => Result): Result {
    const action = `${verb} ${this.#title}`;
    const { id } = this.#handle;
    refuseInPrimitive(action);
    return outsideDisplayList(() => withTexture(this.target, id, () => commands(action)));
  }

  /**
   * Binds it on the active texture unit, and loads it first if necessary.
   *
   * @param target Sets the target of a texture that is unused and has no file.
   * @throws {SandboxError} `invalid-argument` if it is too late to change the target.
   */
  bind(target?: number): this {
    if (target !== undefined && target !== this.target) {
      const action = `bind ${this.#title}`;
      checkArgument(action, "the target", target, TARGET);
      if (this.hasId || this.files.length) {
        throw new SandboxError("invalid-argument", `Cannot ${action}: it has another target`);
      }
      this.#storage.target = target;
    }
    gl.bindTexture(this.#storage.target, this.id);
    return this;
  }

  /**
   * Loads new content, and leaves the texture bound. A file that cannot be read changes nothing.
   *
   * @param source A path, an image or pixels. Default: the texture's own source.
   * @throws {SandboxError} `not-found`, `permission` or `io` if the file cannot be read,
   * `bad-image` if it is damaged, `limit` if it is too large, `invalid-option` if the pixels do not
   * match their description, `invalid-state` for a part of a level that has no storage, and
   * `gl-error` if GL refuses.
   */
  load(source?: string | URL | Image | TextureLoadOptions): this {
    this.#edit("load", (action) => this.#content.load(action, source));
    return this.bind();
  }

  /** Reads its files again, and changes no binding. A failure throws as in `load`. */
  reload(): void {
    using _ = suspendMapping();
    if (this.files.length) this.#edit("reload", (action) => this.#content.loadSource(action));
  }

  /**
   * Reads one level or face back from GL.
   *
   * @returns A copy, top row first. Floats are clamped to 0 to 1, and depth becomes grey.
   * @throws {SandboxError} `invalid-state` if the level is not loaded, and `invalid-option` if
   * `target` is missing for a cube map or names a face of a 2D texture.
   */
  readPixels(options: TextureReadOptions = {}): Image {
    checkOptions(`read ${this.#title}`, options, READ_RULES);
    const { id } = this;
    return this.#edit("read", (action) => readLevel(action, id, this.#storage, options));
  }

  /**
   * Binds it and draws it as a rectangle, with the current colour and matrices. It enables
   * `gl.TEXTURE_2D` for the call if that is off, and blends if the texture is premultiplied.
   *
   * @throws {SandboxError} `unsupported` in a core profile, where `Draw2D.sprite` does this job, and
   * `invalid-state` if the texture is not 2D or a primitive block is open.
   */
  render(options: TextureRenderOptions = NO_OPTIONS): void {
    this.#draw(true, options);
  }

  /** The same as {@linkcode Texture.render}, for a texture that is already bound. */
  renderBound(options: TextureRenderOptions = NO_OPTIONS): void {
    this.#draw(false, options);
  }

  #draw(bind: boolean, options: TextureRenderOptions): void {
    const state = requireFixedFunction(), { id } = this;
    if (this.#storage.target !== gl.TEXTURE_2D) refuseNotFlat(`render ${this.#title}`);
    if (bind) gl.bindTexture(gl.TEXTURE_2D, id);
    const premultiplied = this.#storage.premultiplied ? id : 0;
    drawRectangle(state, this.srcWidth || 1, this.srcHeight || 1, options, premultiplied);
  }

  /** Frees it. Closing again does nothing. */
  close(): void {
    this.#content.release();
    this.#handle.close();
  }

  /** Calls {@linkcode Texture.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
