import { SandboxError } from "../base/errors.ts";

/** The system libraries by versioned name, which needs no -dev package, and who provides each. */
const PACKAGES = {
  "libGL.so.1": "libgl1 on Debian and Ubuntu, libglvnd-glx on Fedora, libglvnd on Arch",
  "libEGL.so.1": "libegl1 on Debian and Ubuntu, libglvnd-egl on Fedora, libglvnd on Arch",
  "libX11.so.6": "libx11-6 on Debian and Ubuntu, libX11 on Fedora, libx11 on Arch",
  "libXrandr.so.2": "libxrandr2 on Debian and Ubuntu, libXrandr on Fedora, libxrandr on Arch",
  "libfontconfig.so.1": "libfontconfig1 on Debian and Ubuntu, fontconfig on Fedora and Arch",
  "libc.so.6": "glibc",
  "libdl.so.2": "glibc",
} as const;

/** A system library that we bind. */
export type LibraryName = keyof typeof PACKAGES;

/** The functions that a table of declarations stands for. */
export type Symbols<Table extends Deno.ForeignLibraryInterface> = Deno.DynamicLibrary<
  Table
>["symbols"];

function open<const Table extends Deno.ForeignLibraryInterface>(
  library: LibraryName,
  table: Table,
): Symbols<Table> {
  try {
    return Deno.dlopen(library, table).symbols;
  } catch (cause) {
    // With a list of paths, Deno looks for the library in the working folder and allows no pointers.
    if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") {
      const message = `Cannot load ${library}: run with --allow-ffi, with no list of paths`;
      throw new SandboxError("permission", message, { cause });
    }
    const advice = Deno.build.os === "linux"
      ? `install it (${PACKAGES[library]})`
      : `only Linux is supported, and this is ${Deno.build.os}`;
    throw new SandboxError("library-missing", `Cannot load ${library}: ${advice}`, { cause });
  }
}

const RTLD_LAZY_NODELETE = 0x1001;
const pinned = new Set<LibraryName>(["libc.so.6", "libdl.so.2"]);

/** Deno unloads a library when a Worker ends, but the driver's threads and handlers live on. */
function pin(library: LibraryName): void {
  pinned.add(library);
  const { dlopen } = open("libdl.so.2", {
    dlopen: { parameters: ["buffer", "i32"], result: "pointer" },
  });
  dlopen(cString(library), RTLD_LAZY_NODELETE);
}

/** Binds one symbol. An `optional` one that the library lacks is null. */
export function bindSymbol<const Definition extends Deno.ForeignFunction | Deno.ForeignStatic>(
  library: LibraryName,
  name: string,
  definition: Definition,
): Symbols<{ symbol: Definition }>["symbol"] {
  const { symbol } = open(library, { symbol: { name, ...definition } as Definition });
  if (!pinned.has(library)) pin(library);
  return symbol;
}

/** The symbols of `table`, each bound at its first use: binding costs more than most calls. */
export function lazyLibrary<const Table extends Deno.ForeignLibraryInterface>(
  library: LibraryName,
  table: Table,
): Symbols<Table> {
  return lazyNamespace((name) => {
    const definition = table[name];
    return definition && bindSymbol(library, name, definition);
  }, () => Object.keys(table));
}

/** V8 turns an object of more than 1,020 properties into a hash table, at twice the cost a call. */
const MEMBERS_PER_LAYER = 900;

/**
 * A read-only object whose members are made by `find` at their first use. `onMissing` hears of each
 * reading of a name that it lacks.
 *
 * They are stored on its prototypes, as WebGL's are, so its own shape never changes and the
 * optimiser can treat each as a constant. Only a name not yet seen reaches the proxy at the end.
 */
export function lazyNamespace<Members>(
  find: (name: string) => unknown,
  names: () => string[],
  onMissing?: (name: string) => void,
): Members {
  const source = new Proxy({}, {
    get(plain, name) {
      const value = member(name) ?? Reflect.get(plain, name);
      if (value === undefined && typeof name === "string") onMissing?.(name);
      return value;
    },
    has: (plain, name) => member(name) !== undefined || name in plain,
    ownKeys: names,
    getOwnPropertyDescriptor(_, name) {
      const value = member(name);
      return value === undefined ? undefined : { value, enumerable: true, configurable: true };
    },
  });
  const made = new Map<string, unknown>();
  let layer: object = Object.create(source);

  function member(name: string | symbol): unknown {
    if (typeof name !== "string") return undefined;
    if (made.has(name)) return made.get(name);
    const value = find(name);
    if (value === undefined) return undefined;
    made.set(name, value);
    if (made.size % MEMBERS_PER_LAYER === 0) {
      const next: object = Object.create(source);
      Object.setPrototypeOf(layer, next);
      layer = next;
    }
    Object.defineProperty(layer, name, { value, enumerable: true });
    return value;
  }

  return Object.freeze(Object.create(layer));
}

/** `text` as UTF-8 with a closing NUL. */
export function cString(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${text}\0`);
}

/** The bytes at `pointer`, as a view that is valid only as long as C keeps them. */
export function bytesAt(pointer: Deno.PointerObject, length: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(pointer, length));
}

/** The C string at `pointer`, or null. */
export function stringAt(pointer: Deno.PointerValue): string | null {
  return pointer && Deno.UnsafePointerView.getCString(pointer);
}

/** Where `view` starts in memory. */
export function addressOf(view: ArrayBufferView): bigint {
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(view as Uint8Array<ArrayBuffer>));
}
