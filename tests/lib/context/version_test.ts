import { assert } from "../../support/assert.ts";
import { runScript } from "../../support/process.ts";
import { preload } from "./preload.ts";

/** What each request gets, which must be the same from GLX and from EGL. */
async function granted(requests: object[], env: Record<string, string>): Promise<string[]> {
  const printed = await runScript(
    `import { createContext, Display } from "@/mod.ts";
    using server = new Display();
    console.log(JSON.stringify([server, null].map((display) =>
      ${JSON.stringify(requests)}.map((request) => {
        try {
          using ctx = createContext({ target: "offscreen", width: 1, height: 1, display, ...request });
          return ctx.info.version + " " + ctx.info.profile;
        } catch (error) {
          return error.code + ": " + error.message;
        }
      })
    )));`,
    { env },
  );
  const [glx, egl] = JSON.parse(printed);
  assert.deepEqual(egl, glx);
  return glx;
}

/** Reports the version that was asked for, as NVIDIA does, and not Mesa's highest. */
const EXACT_VERSIONS = `
  static char asked[8];
  static void note(const int *list, int end, int major, int minor) {
    strcpy(asked, "1.0");
    for (; *list != end; list += 2) {
      if (*list == major) asked[0] = '0' + list[1];
      if (*list == minor) asked[2] = '0' + list[1];
    }
  }
  static void *my_glXCreateContextAttribsARB(void *d, void *c, void *s, int direct, int *list) {
    note(list, 0, GLX_CONTEXT_MAJOR_VERSION_ARB, GLX_CONTEXT_MINOR_VERSION_ARB);
    return REAL(glXCreateContextAttribsARB)(d, c, s, direct, list);
  }
  static void *my_eglCreateContext(void *d, void *c, void *s, int *list) {
    note(list, EGL_NONE, EGL_CONTEXT_MAJOR_VERSION, EGL_CONTEXT_MINOR_VERSION);
    return REAL(eglCreateContext)(d, c, s, list);
  }
  static const void *my_glGetString(GLenum name) {
    return name == GL_VERSION && *asked ? (void *)asked : REAL(glGetString)(name);
  }`;

Deno.test("with no version, a driver that grants exactly what is asked gives its highest", async () => {
  using driver = await preload(
    ["glXCreateContextAttribsARB", "eglCreateContext", "glGetString"],
    EXACT_VERSIONS,
  );
  const requests = [{}, { profile: "core" }, { debug: true }, { profile: "core", version: "3.3" }];
  assert.deepEqual(
    await granted(requests, { ...driver.env, MESA_GL_VERSION_OVERRIDE: "4.3" }),
    ["4.3 compatibility", "4.3 core", "4.3 compatibility", "3.3 core"],
  );
});

Deno.test("a compatibility profile of 3.1 has the old commands", async () => {
  for (const highest of ["3.1", "3.3"]) {
    assert.deepEqual(
      await granted([{ version: "3.1" }, { debug: true }, {}], {
        MESA_GL_VERSION_OVERRIDE: highest,
      }),
      Array(3).fill(`${highest} compatibility`),
    );
  }
});

Deno.test("a driver that answers with another profile or a lower version is refused", async () => {
  const [plain, core] = await granted([{}, { profile: "core" }], {
    MESA_GL_VERSION_OVERRIDE: "3.3FC",
  });
  assert.match(plain!, /^context-creation: .*compatibility.*up to 3.3 with profile: "core"/);
  assert.equal(core, "3.3 core");
  const [low] = await granted([{ version: "3.1" }], { MESA_GL_VERSION_OVERRIDE: "3.0" });
  assert.match(low!, /^context-creation: .*3.1 compatibility.*up to 3.0/);
});
