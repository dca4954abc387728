/** Holds every declared layout, constant and function against the C headers. */
import { EGL, EGL_EXTENSION_SYMBOLS, EGL_SYMBOLS } from "../../ffi/egl.ts";
import { FC, FcFontSet, FONTCONFIG_SYMBOLS } from "../../ffi/fontconfig.ts";
import { LIBC, LIBC_SYMBOLS, pollfd } from "../../ffi/libc.ts";
import { type Fields, Struct } from "../../ffi/struct.ts";
import { X } from "../../ffi/x11/constants.ts";
import { DISPLAY_OFFSETS, ERROR_SYMBOLS, XLIBINT } from "../../ffi/x11/error_hooks.ts";
import { GLX, GLX_EXTENSION_SYMBOLS, GLX_SYMBOLS } from "../../ffi/x11/glx.ts";
import { glx } from "../../ffi/x11/glx_attributes.ts";
import * as structs from "../../ffi/x11/structs.ts";
import { XLIB_SYMBOLS } from "../../ffi/x11/xlib.ts";
import { XRANDR_SYMBOLS } from "../../ffi/x11/xrandr.ts";
import { assert } from "../support/assert.ts";
import { compile, output } from "../support/process.ts";

const HEADERS = "#define GLX_GLXEXT_PROTOTYPES\n#define EGL_EGLEXT_PROTOTYPES\n" +
  `stddef stdio stdlib locale poll unistd sys/eventfd X11/Xlib X11/Xutil X11/Xatom X11/XKBlib X11/Xresource
  X11/Xlibint X11/keysym X11/extensions/Xrandr GL/glx EGL/egl EGL/eglext
  fontconfig/fontconfig`.split(/\s+/).map((name) => `#include <${name}.h>\n`).join(
    "",
  );

/** Asserts that each C expression has its value. */
async function assertInC(expected: Record<string, number>) {
  const prints = Object.keys(expected).map((code) => `printf("%ld\\n", (long)(${code}));`);
  using program = await compile(`${HEADERS}int main(void) { ${prints.join("\n")} }`);
  const values = (await output(program.path, [])).split("\n").map(Number);
  assert.deepEqual(
    Object.fromEntries(Object.keys(expected).map((key, i) => [key, values[i]])),
    expected,
  );
}

Deno.test("structs have the offsets and sizes that gcc gives them", async () => {
  const expected: Record<string, number> = {
    "sizeof(XEvent)": structs.X_EVENT_BYTES,
  };
  for (const [field, offset] of Object.entries(DISPLAY_OFFSETS)) {
    expected[`offsetof(Display, ${field})`] = offset;
  }
  for (const [name, struct] of Object.entries({ ...structs, FcFontSet, "struct pollfd": pollfd })) {
    if (!(struct instanceof Struct)) continue;
    expected[`sizeof(${name})`] = struct.size;
    for (const [field, type] of Object.entries(struct.fields as Fields)) {
      expected[`offsetof(${name}, ${field})`] = struct.offsets[field]!;
      expected[`sizeof(((${name} *)0)->${field})`] = new Struct({ only: type }).size;
    }
  }
  assert.ok(Object.keys(expected).length > 400);
  await assertInC(expected);
});

Deno.test("constants have the values of the headers", async () => {
  const prefixed = (prefix: string, table: object) =>
    Object.entries(table).map(([name, value]) => [`(int)${prefix}${name}`, value]);
  const { NON_CONFORMANT_EXT: inManualOnly, ...inHeaders } = glx;
  await assertInC(Object.fromEntries([
    ...prefixed("", { ...X, ...XLIBINT, ...LIBC, ...FC }),
    ...prefixed("GLX_", { ...inHeaders, ...GLX }),
    ["(int)GLX_NON_CONFORMANT_VISUAL_EXT", inManualOnly],
    ...prefixed("EGL_", EGL),
  ]));
});

Deno.test("functions have the parameters and results of the headers", async () => {
  const tables: Record<string, Deno.ForeignFunction> = {
    ...XLIB_SYMBOLS,
    ...XRANDR_SYMBOLS,
    ...ERROR_SYMBOLS,
    ...GLX_SYMBOLS,
    ...GLX_EXTENSION_SYMBOLS,
    ...EGL_SYMBOLS,
    ...EGL_EXTENSION_SYMBOLS,
    ...LIBC_SYMBOLS,
    ...FONTCONFIG_SYMBOLS,
  };
  // XCreateIC is variadic, and has no prototype to compare with.
  const declared = Object.entries(tables).filter(([name]) => name !== "XCreateIC");
  const WIDTHS: Record<string, string> = {
    void: "v",
    pointer: "p",
    buffer: "p",
    usize: "8",
    u8: "1",
  };
  const shape = (type: unknown) =>
    WIDTHS[type as string] ?? (/^[iu]32$/.test(`${type}`) ? "4" : "?");
  using program = await compile(
    `#include <type_traits>
    ${HEADERS}
    template <class T> char shape() {
      if constexpr (std::is_void_v<T>) return 'v';
      else return std::is_pointer_v<T> ? 'p' : '0' + sizeof(T);
    }
    template <class R, class... A> void show(const char *name, R (*)(A...)) {
      const char shapes[] = {shape<R>(), shape<A>()..., 0};
      printf("%s %s\\n", name, shapes);
    }
    #define SHOW(label, name) show(#label, (decltype(&name))0);
    int main() { ${declared.map(([key, { name }]) => `SHOW(${key}, ${name ?? key})`).join("\n")} }`,
    ["-std=c++17", "-w"],
    "cpp",
  );
  assert.deepEqual(
    (await output(program.path, [])).split("\n"),
    declared.map(([name, { result, parameters }]) =>
      `${name} ${[result, ...parameters].map(shape).join("")}`
    ),
  );
});
