/** How each kind of resource is made from a real name and the caller's options. @module */
import { SandboxError } from "../base/errors.ts";
import { checkOptions, is } from "../base/options.ts";
import { nodePath } from "../deps.ts";
import { gl } from "../ffi/gl/gl.ts";
import { Effect } from "../lib/effect/effect.ts";
import { checkEffectOptions, type EffectOptions } from "../lib/effect/options.ts";
import { isFolder } from "../lib/effect/read.ts";
import { extensionOf } from "../lib/files/extension.ts";
import { Font } from "../lib/font/font.ts";
import type { FontOptions } from "../lib/font/options.ts";
import { stageOfName } from "../lib/glsl/stages.ts";
import { Image } from "../lib/image/image.ts";
import { Model } from "../lib/model/model.ts";
import { BufferObject, type BufferObjectOptions } from "../lib/objects/buffer_object.ts";
import { Shader, type ShaderOptions } from "../lib/objects/shader.ts";
import { stageOfType, typeOfStage } from "../lib/objects/shader/types.ts";
import { Texture, type TextureOptions } from "../lib/objects/texture.ts";
import { VertexArray, type VertexArrayOptions } from "../lib/objects/vertex_array.ts";
import type { Factory } from "./cache.ts";
import type { Finder, FolderKind } from "./finder.ts";
import type { ModelConfig, VertexArrayConfig } from "./options.ts";

/** The file of a resource. A miss throws if a filename was given, or if the file is `needed`. */
function fileOf(
  finder: Finder,
  kind: FolderKind,
  name: string,
  filename: string | URL | undefined,
  needed: boolean,
): string | undefined {
  const path = finder.file(kind, name, filename);
  if (!path && (needed || filename !== undefined)) throw finder.notFound(kind, name, filename);
  return path;
}

function realPath(path: string): string {
  try {
    return Deno.realPathSync(path);
  } catch {
    return path;
  }
}

/** A texture. Unless it may be `blank`, it needs a file or configured content. */
export function textureFactory(
  finder: Finder,
  name: string,
  call: TextureOptions,
  blank: boolean,
): Factory<Texture> {
  const options = finder.options("texture", name, call);
  const own = { ...finder.configured("texture", name), ...call };
  const faces = Array.isArray(options.faces)
    ? options.faces.map((face) =>
      is.path.test(face) ? fileOf(finder, "texture", name, face, true)! : face
    )
    : options.faces;
  const described = Boolean(own.loader ?? own.width);
  const needed = !blank && !described;
  // A texture that can do without a file must not cause a prompt for the folder.
  const skipsSearch = described && options.filename === undefined && !finder.mayRead("texture");
  const filename = (options.image ?? options.data ?? faces) || skipsSearch
    ? undefined
    : fileOf(finder, "texture", name, options.filename, needed);
  const { filename: _, ...settings } = options;
  // Links of two names may read the same bytes in two orders.
  const bgr = filename && extensionOf(realPath(filename)) === "bgr";
  return {
    create: () => new Texture({ name, ...options, filename, faces }),
    files: filename ? [filename] : Array.isArray(faces) ? faces.filter(is.string.test) : [],
    shareable: filename ? { ...settings, bgr } : undefined,
  };
}

/** The fallback for a missing texture when there is no default. */
export function checkerboardFactory(): Factory<Texture> {
  const image = new Image({ width: 64, height: 64 });
  for (let i = 0; i < 64 * 64; i++) {
    image.data.set((i ^ (i >> 6)) & 8 ? [0, 0, 0, 255] : [255, 0, 255, 255], 4 * i);
  }
  return { create: () => new Texture({ name: "default", image, magFilter: gl.NEAREST }) };
}

export function bufferFactory(
  finder: Finder,
  name: string,
  call: BufferObjectOptions,
): Factory<BufferObject> {
  const options = finder.options("buffer", name, call);
  // `type` is another name for `target`, so either overrides both of an earlier layer.
  const { target, type } = [call, finder.configured("buffer", name), options]
    .find((layer) => (layer?.target ?? layer?.type) !== undefined) ?? {};
  const filled = options.data ?? (options.filename === undefined ? options.size : undefined);
  const filename = filled === undefined
    ? fileOf(finder, "buffer", name, options.filename, false)
    : undefined;
  return {
    create: () => new BufferObject({ name, ...options, target, type, filename }),
    files: filename ? [filename] : [],
  };
}

export function vertexArrayFactory(
  finder: Finder,
  name: string,
  call: VertexArrayConfig,
  bufferNamed: (name: string) => BufferObject,
): Factory<VertexArray> {
  const options = finder.options("vertexArray", name, call);
  return {
    create(dependOn): VertexArray {
      const resolve = <Data>(data: Data | string): Data | BufferObject =>
        typeof data === "string" ? dependOn(bufferNamed(data)) : data;
      const attributes = is.object.test(options.attributes)
        ? Object.fromEntries(
          Object.entries(options.attributes!).map(([key, attribute]) => [
            key,
            attribute?.buffer ? { ...attribute, buffer: resolve(attribute.buffer) } : attribute,
          ]),
        )
        : options.attributes;
      const [buffer, indices] = [resolve(options.buffer), resolve(options.indices)];
      return new VertexArray(
        { name, ...options, buffer, indices, attributes } as VertexArrayOptions,
      );
    },
  };
}

/** The file for a shader's name, which without an extension may stand for several stages. */
function shaderFile(finder: Finder, name: string, type: number | undefined): string {
  const files = finder.files("shader", name);
  const [best] = files;
  if (!best) throw finder.notFound("shader", name);
  const stages = new Set(files.flatMap((file) => stageOfName(file) ?? []));
  if (stageOfName(name) || best.endsWith(`/${name}`) || !stages.size) return best;
  const stage = stages.size === 1 ? [...stages][0] : stageOfType(type ?? 0);
  const file = stage && files.find((each) => stageOfName(each) === stage);
  if (file) return file;
  const choices = [...stages].map((each) => `"${name}.${each}"`).join(" or ");
  throw new SandboxError("invalid-argument", `Cannot find the shader "${name}": say ${choices}`);
}

export function shaderFactory(finder: Finder, name: string, call: ShaderOptions): Factory<Shader> {
  const options = finder.options("shader", name, call);
  const own = { ...finder.configured("shader", name), ...call };
  const filename = options.source !== undefined
    ? options.filename && finder.resolve("shader", options.filename)
    : options.filename !== undefined || own.loader
    ? fileOf(finder, "shader", name, options.filename, false)
    : shaderFile(finder, name, options.type);
  // A default type is for the files whose names tell none.
  const stage = stageOfName(filename ?? "") ?? stageOfName(name);
  const type = own.type ?? (stage ? typeOfStage(stage) : options.type);
  const { includePaths: extra = [] } = options;
  const includePaths = Array.isArray(extra)
    ? [...extra.map((path) => finder.resolve("shader", path)), finder.pathOf("shader")]
    : extra;
  const { filename: _, ...settings } = options;
  return {
    create: () => new Shader({ name, ...options, filename, type, includePaths }),
    files: filename ? [filename] : [],
    shareable: filename ? { ...settings, type, folder: nodePath().dirname(filename) } : undefined,
  };
}

/** A font. If it may be `builtIn`, it can do without a file. */
export function fontFactory(
  finder: Finder,
  name: string,
  call: FontOptions,
  builtIn: boolean,
): Factory<Font> {
  const { family, ...options } = finder.options("font", name, call);
  if (options.data) return { create: () => new Font(options) };
  // A name's own file wins over a family, which may have been set for all fonts.
  if (family !== undefined && options.filename === undefined) {
    return { create: () => new Font({ ...options, family }) };
  }
  const filename = fileOf(finder, "font", name, options.filename, !builtIn);
  return { create: () => new Font({ ...options, filename }), files: filename ? [filename] : [] };
}

/** A model. Unless it may be `blank`, it needs a file. */
export function modelFactory(
  finder: Finder,
  name: string,
  call: ModelConfig,
  blank: boolean,
): Factory<Model> {
  const options = finder.options("model", name, call);
  checkOptions(`create the model "${name}"`, options, { filename: is.path });
  const filename = fileOf(finder, "model", name, options.filename, !blank);
  if (!filename) return { create: () => new Model() };
  // A link in another folder would find other materials.
  return {
    create: () => Model.read(filename),
    files: [filename],
    shareable: { folder: nodePath().dirname(filename) },
  };
}

/** The file of an effect's name, or else the folder with its tabs. */
function effectFile(finder: Finder, name: string, filename: string | URL | undefined): string {
  const given = filename === undefined ? undefined : finder.resolve("effect", filename);
  if (given && isFolder(given)) return given;
  // Its media and its vertex shader may have its name too.
  const isOwn = (file: string): boolean =>
    file.endsWith(`/${name}`) || /\.(json|fs|frag|glsl|fsh)$/i.test(file);
  const file = given
    ? finder.file("effect", name, filename)
    : finder.files("effect", name).find(isOwn);
  const tab = given
    ? undefined
    : finder.files("effect", `${name}/image`)[0] ?? finder.files("effect", `${name}/Image`)[0];
  if (!file && !tab) throw finder.notFound("effect", name, filename);
  return file ?? nodePath().dirname(tab!);
}

/** An effect. Its includes are also sought among the shaders, and its media among the textures. */
export function effectFactory(finder: Finder, name: string, call: EffectOptions): Factory<Effect> {
  const options = finder.options("effect", name, call);
  checkEffectOptions(options, false);
  const resolve = (path: string | URL): string => finder.resolve("effect", path);
  const filename = options.source === undefined
    ? effectFile(finder, name, options.filename)
    : options.filename && resolve(options.filename);
  const includePaths = [
    ...(options.includePaths ?? []).map(resolve),
    finder.pathOf("effect"),
    finder.pathOf("shader"),
  ];
  const media = options.media === undefined
    ? finder.pathOf("texture")
    : [options.media].flat().map(resolve);
  const channels = options.channels?.map((each) =>
    each === undefined || each instanceof Texture
      ? each
      : fileOf(finder, "texture", name, each, true)
  );
  return {
    create: () => new Effect({ name, ...options, filename, includePaths, media, channels }),
    files: filename ? [filename] : [],
  };
}
