import { gl } from "../../ffi/gl/gl.ts";
import { current } from "../../ffi/gl/state.ts";
import { Context, createContext } from "../context/context.ts";

/**
 * Runs commands on shared objects at once, even while a display list is being recorded. A texture
 * is often first used in a list, which would otherwise upload it at every call and never before.
 * GL cannot pause a list, so they run in a second context.
 */
export function outsideDisplayList<Result>(commands: () => Result): Result {
  if (!current.state?.listMode) return commands();
  const shared = Context.current!;
  return shared.use(() => {
    using _ = createContext({ target: "offscreen", width: 1, height: 1, shared });
    const result = commands();
    gl.finish();
    return result;
  });
}
