/** Loaded before an example, so that every frame shows the same moment. */
import { Context } from "../../mod.ts";

const { run } = Context.prototype;
Context.prototype.run = function (draw) {
  return run.call(this, ({ frame }) => draw({ time: 0, delta: 0, frame }));
};
