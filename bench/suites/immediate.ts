/** The 1.x toolkit beside C's immediate mode, on 300,000 vertices. */
import { gl, v1 } from "../../mod.ts";
import { race } from "../immediate_peer.ts";
import type { Row } from "../measure.ts";
import { torus } from "../ring.ts";

export default async function* (): AsyncIterable<Row> {
  const { points, triangles } = torus(400, 125);
  const numbers = new Float32Array(triangles.flat().flatMap((index) => points[index]!));
  const loop = (): void => {
    for (let i = 0; i < numbers.length; i += 3) {
      v1.setColor(numbers[i]!, numbers[i + 1]!, 0.5);
      v1.vertex(numbers[i]!, numbers[i + 1]!, numbers[i + 2]!);
    }
  };
  yield* race({
    name: "`setColor` and `vertex`, 300,000 vertices",
    target: 1.6,
    draw: () => v1.triangles(loop),
    loop: "colored",
    numbers,
  });
  const plot = {
    name: "`plotXyz`, 300,000 vertices",
    draw: () => v1.plotXyz(gl.TRIANGLES, numbers),
    numbers,
  };
  yield* race({ ...plot, loop: "plain", target: 1 / 3 });
  // What the driver alone takes, which no binding can go below.
  yield* race({ ...plot, loop: "array" });
}
