/** Prints the bytes that each kind of call allocates, once V8 has optimised it. */
import { createContext, Draw2D, gl, Texture } from "../../../mod.ts";
import { getHeapStatistics } from "node:v8";

using _ = createContext({ target: "offscreen", width: 8, height: 8 });
const draw = new Draw2D();
const data = new Uint8Array(64).fill(255, 20, 28);
const texture = new Texture({ width: 4, height: 4, format: gl.RGBA, data });
const color = [1, 0.5, 0.25, 0.5];
const around = (count: number, turns: number) =>
  Array.from({ length: count }, (_, i) => {
    const [angle, radius] = [2 * Math.PI * turns * i / count, i % 2 ? 60 : 90];
    return [200 + radius * Math.sin(angle), 200 + radius * Math.cos(angle)];
  });
const rect = {
  x: 20.5,
  y: 20.5,
  w: 9.5,
  h: 9.5,
  radius: 2.5,
  rotation: 7.5,
  color,
  outline: "#fff",
};
const circle = { x: 20.5, y: 20.5, radius: 4.5, color: "#f80" };
const sprite = { x: 20.5, y: 20.5, w: 9.5, rotation: 7.5, color };
const part = { ...sprite, source: { x: 1, y: 1, w: 2, h: 2 } };
const line = { points: around(8, 1).slice(4), width: 4.5, join: "round", color } as const;
const polygon = { points: around(8, 1), color };
const crossing = { points: around(5, 2), color };
const text = { x: 20.5, y: 20.5, color };
const area = { x: 20, y: 20, w: 3, h: 3 };
const calls = {
  rect: () => draw.rect(rect),
  circle: () => draw.circle(circle),
  sprite: () => draw.sprite(texture, sprite),
  part: () => draw.sprite(texture, part),
  line: () => draw.line(line),
  polygon: () => draw.polygon(polygon),
  crossing: () => draw.polygon(crossing),
  text: () => draw.text("Score", text),
  clipped:
    () => (draw.save(), draw.rotate(0.5), draw.clip(area), draw.circle(circle), draw.restore()),
};

/** Few enough to stay in one batch. */
const COUNT = 200;
function bytesOf(action: () => void): number {
  const before = getHeapStatistics().used_heap_size;
  for (let i = 0; i < COUNT; i++) action();
  return getHeapStatistics().used_heap_size - before;
}

for (let i = 0; i < 30_000; i++) for (const call of Object.values(calls)) call();
const bytes: Record<string, number> = {};
for (const [name, call] of Object.entries(calls)) {
  const samples = Array.from({ length: 9 }, () => {
    draw.flush(), call();
    return bytesOf(call) - bytesOf(() => {});
  });
  bytes[name] = samples.sort((a, b) => a - b)[4]! / COUNT;
}
console.log(JSON.stringify(bytes));
