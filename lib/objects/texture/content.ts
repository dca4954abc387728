import { runBlock } from "../../../base/block.ts";
import { toPath } from "../../../base/files.ts";
import { checkOptions } from "../../../base/options.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { noteReading } from "../../files/file_stamp.ts";
import { Image } from "../../image/image.ts";
import { checked } from "../gl_calls.ts";
import { LOAD_RULES, type TextureLoadOptions, type TexturePixels } from "./options.ts";
import type { Storage } from "./storage.ts";
import { imageTargets } from "./targets.ts";
import { uploadPictures } from "./upload_pictures.ts";

/** Where a texture's texels may come from. */
export interface Source {
  readonly filename?: string | URL | undefined;
  readonly image?: Image | undefined;
  readonly faces?: readonly (string | URL | Image)[] | undefined;
  readonly pixels: TexturePixels;
}

/** The part of a texture that loading uses. */
interface Owner {
  readonly id: number;
  srcWidth: number;
  srcHeight: number;
}

/** What a texture is loaded from, and whether it has been. Every load needs it to be bound. */
export class Content {
  /** Whether the first use is over, or under way. */
  ready = false;
  filename: string | undefined;
  loader: ((filename: string | undefined) => void) | undefined;

  readonly #owner: Owner;
  readonly #storage: Storage;
  readonly #faces: readonly (string | Image)[] | undefined;
  /** The image or the pixels that the first use is to load. */
  #pending: Image | TexturePixels | undefined;
  #inLoader = false;

  constructor(owner: Owner, storage: Storage, { filename, image, faces, pixels }: Source) {
    const { width, height, data = null, ...layout } = pixels;
    const inMemory = (image ?? faces ?? data) !== null;
    const sized = (width ?? height ?? data) !== null;
    this.filename = inMemory || filename === undefined ? undefined : toPath(filename);
    this.#owner = owner;
    this.#storage = storage;
    this.#faces = faces?.map((face) => face instanceof Image ? face : toPath(face));
    this.#pending = image ?? (sized ? { ...layout, data } : undefined);
    [storage.width, storage.height] = [width ?? 0, height ?? 0];
  }

  /** The paths of every file that it is loaded from. */
  get files(): string[] {
    return (this.#faces ?? [this.filename]).filter((each) => typeof each === "string");
  }

  /** Loads anything that `Texture.load` takes. */
  load(action: string, source: string | URL | Image | TextureLoadOptions | undefined): void {
    if (source === undefined) this.loadSource(action);
    else if (typeof source === "string" || source instanceof URL) {
      this.loadFile(action, toPath(source));
    } else if (source instanceof Image) this.store(action, [source]);
    else this.#loadPixels(action, source);
  }

  /** Loads what the texture was made from. */
  loadSource(action: string): void {
    const source = this.#faces ?? this.filename ?? this.#pending;
    if (this.loader && !this.#inLoader) this.#runLoader(action, this.filename);
    else if (typeof source === "string" || source instanceof Image) this.store(action, [source]);
    else if (!source || Array.isArray(source)) this.store(action, source);
    else {
      for (const target of imageTargets(this.#storage.target)) {
        this.store(action, { ...source, target });
      }
    }
  }

  /** Loads a file, which then is the texture's own, unless a loader asked for it. */
  loadFile(action: string, path: string): void {
    if (!this.#inLoader) noteReading(this.#owner, path);
    if (this.loader && !this.#inLoader) this.#runLoader(action, path);
    else this.store(action, [path]);
    if (!this.#inLoader) this.filename = path;
  }

  /** Makes a file the source that the next use loads. */
  deferFile(path: string): void {
    noteReading(this.#owner, path);
    [this.filename, this.#pending, this.ready] = [path, undefined, false];
  }

  /** Loads pixels. A level, a part or a face builds on the texture's own content. */
  #loadPixels(action: string, options: TextureLoadOptions): void {
    checkOptions(action, options, LOAD_RULES);
    const { level, xOffset, yOffset, target = gl.TEXTURE_2D } = options;
    const builds = level || (xOffset ?? yOffset) !== undefined || target !== gl.TEXTURE_2D;
    if (builds && !this.ready) this.loadSource(action);
    this.store(action, options);
  }

  #runLoader(action: string, filename: string | undefined): void {
    const [owner, storage, wasReady] = [this.#owner, this.#storage, this.ready];
    this.ready = this.#inLoader = true;
    owner.srcWidth = owner.srcHeight = 0;
    const { id } = owner;
    try {
      runBlock(action, () => this.loader!(filename));
    } catch (error) {
      this.ready = wasReady;
      throw error;
    } finally {
      this.#inLoader = false;
      gl.bindTexture(storage.target, id);
      storage.syncFromGl();
      owner.srcWidth ||= storage.width;
      owner.srcHeight ||= storage.height;
    }
    this.store(action, undefined);
  }

  /** Uploads pictures or pixels, if there are any, and brings the settings up to date. */
  store(
    action: string,
    texels: readonly (string | Image)[] | TextureLoadOptions | undefined,
  ): void {
    const storage = this.#storage;
    const { width, height, internalFormat } = storage;
    if (Array.isArray(texels)) uploadPictures(action, storage, texels);
    else if (texels) storage.upload(action, texels as TextureLoadOptions);
    checked(action, () => storage.refresh(true));
    const resized = !internalFormat || width !== storage.width || height !== storage.height;
    if (resized && !this.#inLoader) {
      [this.#owner.srcWidth, this.#owner.srcHeight] = [storage.width, storage.height];
    }
    this.ready = true;
    this.#pending = undefined;
  }

  /** Lets go of pixels that were never loaded. */
  release(): void {
    this.#pending = undefined;
  }
}
