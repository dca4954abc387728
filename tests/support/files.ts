/** The root of the checkout, with a trailing slash. */
export const ROOT = decodeURIComponent(new URL("../../", import.meta.url).pathname);

/** The folder of other people's files. Tests that read it set `ignore: !CORPUS`. */
export const CORPUS = Deno.env.get("GLSANDBOX_CORPUS");

/** A folder that holds `files` and is removed at the end of the scope. */
export function tempDir(files: Record<string, string | Uint8Array> = {}) {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "glsandbox-" }));
  const write = (name: string, content: string | Uint8Array) => {
    const file = `${path}/${name}`;
    Deno.mkdirSync(file.slice(0, file.lastIndexOf("/")), { recursive: true });
    Deno.writeFileSync(
      file,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    return file;
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { path, write, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** Paths, relative to the root, of the files below `folder` whose names end in `suffix`. */
export function listFiles(folder: string, suffix = ".ts"): string[] {
  return [...Deno.readDirSync(ROOT + folder)].flatMap(({ name, isDirectory }) => {
    if (isDirectory) return listFiles(`${folder}/${name}`, suffix);
    return name.endsWith(suffix) ? [`${folder}/${name}`] : [];
  }).sort();
}

/** `text` as UTF-16, with a byte-order mark only if it starts with one. */
export function utf16(text: string, littleEndian = true) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}
