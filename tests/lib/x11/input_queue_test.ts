import { InputQueue } from "../../../lib/x11/input/input_queue.ts";
import { xEvent } from "../../../lib/x11/input/x_event.ts";
import { assert } from "../../support/assert.ts";

Deno.test("pointer moves in a row are merged only for one receiver", () => {
  const queue = new InputQueue<string>();
  for (const [receiver, movementX] of [["left", 1], ["left", 2], ["right", 4]] as const) {
    const move = Object.assign(new Event("pointermove"), { movementX, movementY: 0 });
    queue.push(receiver, { event: xEvent("MotionNotify", {}), dom: [move] });
  }
  const taken = Array.from({ length: queue.length }, () => queue.take()!)
    .map(({ receiver, input }) => [receiver, Reflect.get(input.dom[0]!, "movementX")]);
  assert.deepEqual(taken, [["left", 3], ["right", 4]]);
});
