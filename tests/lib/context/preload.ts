/** Gives Mesa the habits of drivers that are not here, by wrapping its functions in a child. */
import { compile } from "../../support/process.ts";

/**
 * Builds a library for LD_PRELOAD. For each of `names`, `source` defines `my_NAME`, which can call
 * `REAL(NAME)`. Deno finds functions by `dlsym` and `GetProcAddress`, so those are what is replaced.
 */
export async function preload(names: string[], source: string) {
  const all = [...names, "glXGetProcAddressARB", "eglGetProcAddress"];
  const library = await compile(
    `#define _GNU_SOURCE
    #define GLX_GLXEXT_PROTOTYPES
    #define EGL_EGLEXT_PROTOTYPES
    ${
      "dlfcn stdio stdlib string time GL/glx EGL/egl EGL/eglext".split(" ")
        .map((name) => `#include <${name}.h>`).join("\n")
    }
    #define REAL(name) ((__typeof__(&name))real_##name)
    ${all.map((name) => `static void *real_${name};`).join("\n")}
    static void *wrap(const char *name, void *found);
    ${source}
    static void *my_glXGetProcAddressARB(const char *name) {
      return wrap(name, REAL(glXGetProcAddressARB)((const GLubyte *)name));
    }
    static void *my_eglGetProcAddress(const char *name) {
      return wrap(name, REAL(eglGetProcAddress)(name));
    }
    static void *wrap(const char *name, void *found) {
      ${
      all.map((name) =>
        `if (found && !strcmp(name, "${name}")) return real_${name} = found, (void *)my_${name};`
      ).join("\n")
    }
      return found;
    }
    void *dlsym(void *handle, const char *name) {
      void *(*real)(void *, const char *) = dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.34");
      return wrap(name, real(handle, name));
    }`,
    ["-shared", "-fPIC"],
  );
  return { env: { LD_PRELOAD: library.path }, [Symbol.dispose]: library[Symbol.dispose] };
}
