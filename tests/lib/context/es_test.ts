import { gl } from "../../../ffi/gl/gl.ts";
import { Binding } from "../../../lib/context/binding.ts";
import { assert, assertFails } from "../../support/assert.ts";

for (const [kind, display] of [["glx", undefined], ["egl", null]] as const) {
  Deno.test(`a driver of ${kind} gives the API that is asked for, and the features tell it`, () => {
    for (const api of ["gles", "gl"] as const) {
      const binding = new Binding({ api, display, target: "offscreen" }, undefined);
      binding.setTarget("offscreen", { width: 1, height: 1 });
      const { features } = binding.state!;
      assert.deepEqual([binding.driver.kind, features.api, features.core], [
        kind,
        api,
        api !== "gl",
      ]);
      assert.equal(gl.getString(gl.VERSION)!.startsWith("OpenGL ES 3"), api === "gles");
      const pixel = new Uint8Array(4);
      gl.clearColor(0, 1, 0, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      assert.deepEqual([...pixel, gl.getError()], [0, 255, 0, 255, 0]);
      binding.close();
    }
    const future = { api: "gles", version: "9.0", display, target: "offscreen" } as const;
    assertFails(() => new Binding(future, undefined), "context-creation", "OpenGL ES 9.0");
  });
}
