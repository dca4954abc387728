import { SandboxError } from "../../base/errors.ts";
import { AtomicFile } from "../files/atomic_file.ts";
import { nodePath } from "../../deps.ts";
import type { Mesh } from "./mesh.ts";
import type { ModelFormat } from "./read_model.ts";
import { mtlLines, nameMaterials, objLines } from "./write_obj.ts";
import { plgLines, rend386Lines } from "./write_plg.ts";

const CHUNK_CHARACTERS = 1 << 18;
/** Names that promise another format, so that no reader would take PLG under them. */
const OTHER_EXTENSION =
  /\.(stl|ply|gltf|glb|fbx|dae|3ds|3mf|off|blend|usd[acz]?|x3d|wrl|dxf|ste?p|mtl|json|png|jpe?g)$/i;

/** Writes files line by line. None is replaced until all are written. */
export function writeLines(...files: [path: string, lines: Iterable<string>][]): void {
  using stack = new DisposableStack();
  const encoder = new TextEncoder();
  const written = files.map(([path, lines]) => {
    const file = stack.use(new AtomicFile(path));
    let chunk = "";
    for (const line of lines) {
      chunk += `${line}\n`;
      if (chunk.length < CHUNK_CHARACTERS) continue;
      file.write(encoder.encode(chunk));
      chunk = "";
    }
    file.write(encoder.encode(chunk));
    return file;
  });
  for (const file of written.reverse()) file.commit();
}

function formatFor(mesh: Mesh, path: string): ModelFormat {
  if (/\.obj$/i.test(path)) return "obj";
  if (/\.plg$/i.test(path)) {
    const isColored = mesh.colors.view().some((part) => !Number.isNaN(part)) ||
      mesh.materials().some(({ color, descriptor }) => color || descriptor);
    return isColored ? "rend386" : "plg";
  }
  if (!OTHER_EXTENSION.test(path)) return "plg";
  throw new SandboxError(
    "invalid-argument",
    `Cannot write "${path}": that format is not supported. Use a name that ends in .plg or .obj`,
  );
}

/** Writes a model, and for OBJ with materials a library beside it. */
export function writeModel(mesh: Mesh, path: string, format = formatFor(mesh, path)): void {
  if (format === "plg") return writeLines([path, plgLines(mesh)]);
  if (format === "rend386") return writeLines([path, rend386Lines(mesh)]);
  const names = nameMaterials(mesh);
  // Materials that are only names come from a library that was not read, and must not replace it.
  if (![...names.keys()].some(({ color, map, statements }) => color || map || statements)) {
    return writeLines([path, objLines(mesh, names)]);
  }
  const { basename, dirname } = nodePath();
  const library = `${path.replace(/\.obj$/i, "")}.mtl`;
  writeLines(
    [path, objLines(mesh, names, basename(library))],
    [library, mtlLines(names, dirname(path))],
  );
}
