import { Draw2D } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { alphas, assertCovers, box, drawn, drawTest } from "./support.ts";

type Point = [number, number];
const EXACT = { slack: 0 };

/** Numbers from 0 to 1, the same at every run. */
function sequence(seed: number): () => number {
  return () => (seed = seed * 48271 % 0x7fffffff) / 0x7fffffff;
}

function distanceTo(points: Point[], x: number, y: number): number {
  let least = Infinity;
  for (let i = 1; i < points.length; i++) {
    const p = points[i - 1]!, q = points[i]!;
    const dx = q[0] - p[0], dy = q[1] - p[1];
    const along = Math.min(
      Math.max(((x - p[0]) * dx + (y - p[1]) * dy) / (dx * dx + dy * dy), 0),
      1,
    );
    least = Math.min(least, (x - p[0] - along * dx) ** 2 + (y - p[1] - along * dy) ** 2);
  }
  return Math.sqrt(least);
}

function winds(points: Point[], x: number, y: number): boolean {
  let winding = 0;
  for (let i = 0; i < points.length; i++) {
    const p = points[i]!, q = points[(i + 1) % points.length]!;
    if (p[1] > y === q[1] > y) continue;
    if (p[0] + (y - p[1]) * (q[0] - p[0]) / (q[1] - p[1]) > x) winding += Math.sign(q[1] - p[1]);
  }
  return winding !== 0;
}

drawTest("whole pixels are covered exactly", (draw, ctx) => {
  const wanted = box(3, 5, 20, 4);
  const ways = [
    () => draw.rect({ x: 3, y: 5, w: 20, h: 4 }),
    () => draw.rect({ x: 23, y: 9, w: -20, h: -4 }),
    () => draw.rect({ x: 11, y: -3, w: 4, h: 20, rotation: 90 }),
    () => draw.line({ points: [[3, 7], [23, 7]], width: 4 }),
    () => draw.line({ points: [5, 7, 9, 7, 9, 7, 21, 7], width: 4, cap: "square" }),
    () => draw.polygon({ points: Float32Array.of(3, 5, 23, 5, 23, 9, 3, 9, 3, 5) }),
  ];
  for (const way of ways) assertCovers(drawn(ctx, way), wanted, { ...EXACT, label: `${way}` });
  const frame = (x: number, y: number) => box(4, 4, 20, 10)(x, y) && !box(6, 6, 16, 6)(x, y);
  const outline = { outline: "#fff", outlineWidth: 2 };
  assertCovers(drawn(ctx, () => draw.rect({ x: 4, y: 4, w: 20, h: 10, ...outline })), frame, EXACT);
  const points = [5, 5, 23, 5, 23, 13, 5, 13];
  assertCovers(drawn(ctx, () => draw.polygon({ points, ...outline })), frame, EXACT);
}, true);

drawTest("edges are as covered as their pixels are", (draw, ctx) => {
  const ring = (from: number, to: number, stretch = 1) => (x: number, y: number) =>
    Math.hypot((x - 30) / stretch, y - 31) > from && Math.hypot((x - 30) / stretch, y - 31) < to;
  const circle = { x: 30, y: 31, radius: 20.4 };
  const close = { slack: 0.1 };
  assertCovers(drawn(ctx, () => draw.circle(circle)), ring(0, 20.4), close);
  assertCovers(
    drawn(ctx, () => draw.circle({ ...circle, outlineWidth: 3 })),
    ring(17.4, 20.4),
    close,
  );
  const thin = { x: 2.25, y: 4.25, w: 30.5, h: 0.5 };
  assertCovers(drawn(ctx, () => draw.rect(thin)), box(2.25, 4.25, 30.5, 0.5), { slack: 0.26 });
  assertCovers(
    drawn(ctx, () => draw.rect({ x: 4, y: 10, w: 50, h: 20, radius: 99 })),
    (x, y) => distanceTo([[14, 20], [44, 20]], x, y) < 10,
    close,
  );
  draw.translate(30, 31), draw.scale(3, 1);
  assertCovers(drawn(ctx, () => draw.circle({ radius: 9 })), ring(0, 9, 3), close);
}, true);

drawTest("a translucent line covers each pixel once, however it turns", (draw, ctx) => {
  const random = sequence(7);
  for (let round = 0; round < 24; round++) {
    const [width, reach, closed] = [2 + 10 * random(), round % 2 ? 44 : 14, round % 3 === 0];
    const points = Array.from({ length: 3 + round % 4 }, (): Point => [
      10 + reach * random(),
      10 + reach * random(),
    ]);
    const path = closed ? [...points, points[0]!] : points;
    for (const alpha of [0.6, 1]) {
      const line = { points, width, closed, color: [1, 1, 1, alpha] };
      const got = alphas(drawn(ctx, () => draw.line({ ...line, join: "round", cap: "round" })));
      got.forEach((value, at) => {
        const outside = distanceTo(path, at % 64 + 0.5, (at >> 6) + 0.5) - width / 2;
        const label = `round ${round}, pixel ${at}: ${value}, ${outside} outside`;
        assert.ok(value <= 255 * alpha + 1, label);
        if (outside < -1) assert.ok(value >= 255 * alpha * 0.75, label);
        if (outside > 1) assert.ok(value <= 255 * alpha * 0.25, label);
      });
    }
    for (const join of ["miter", "bevel"] as const) {
      const image = drawn(ctx, () => draw.line({ points, width, closed, join, color: "#fff9" }));
      assertClose(Math.max(...alphas(image)), 0x99, 1, `round ${round}, ${join}`);
    }
  }
  const wave = Array.from({ length: 60 }, (_, i) => [2 + i, 30 + 14 * Math.sin(i / 5)]);
  const image = drawn(ctx, () => draw.line({ points: wave, width: 5, color: "#fff9" }));
  assert.equal(Math.max(...alphas(image)), 0x99);
});

drawTest("joins and caps have their shapes", (draw, ctx) => {
  const points = [[10, 20], [40, 20], [40, 50]];
  const arms = (x: number, y: number) => box(10, 14, 30, 12)(x, y) || box(34, 20, 12, 30)(x, y);
  const corners = {
    miter: () => true,
    bevel: (x: number, y: number) => x - y < 26,
    round: (x: number, y: number) => Math.hypot(x - 40, y - 20) < 6,
  };
  for (const join of ["miter", "bevel", "round"] as const) {
    assertCovers(
      drawn(ctx, () => draw.line({ points, width: 12, join })),
      (x, y) => arms(x, y) || (box(40, 14, 6, 6)(x, y) && corners[join](x, y)),
      { label: join },
    );
  }
  const dot = drawn(ctx, () => draw.line({ points: [[20, 20]], width: 12, cap: "round" }));
  assertCovers(dot, (x, y) => Math.hypot(x - 20, y - 20) < 6);
  const hair = drawn(ctx, () => draw.line({ points: [[0, 9.5], [64, 9.5]], width: 0.5 }));
  assertClose(hair.pixel(30, 9)[3], 128, 1);
  const back = drawn(
    ctx,
    () => draw.line({ points: [4, 8, 40, 8, 20, 8], width: 4, color: "#fff9" }),
  );
  assertCovers(back, box(4, 6, 36, 4), { alpha: 0.6 });
});

drawTest("concave and crossing polygons are filled once", (draw, ctx) => {
  const around = (count: number, turns: number, radius: (i: number) => number) =>
    Array.from({ length: count }, (_, i): Point => {
      const angle = 2 * Math.PI * turns * i / count;
      return [32 + radius(i) * Math.sin(angle), 32 - radius(i) * Math.cos(angle)];
    });
  const comb = [4, 4, 60, 4, 60, 50, 50, 50, 50, 20, 40, 20, 40, 50, 30, 50, 30, 20, 20, 20, 4, 20];
  const shapes: Point[][] = [
    around(10, 1, (i) => i % 2 ? 13 : 29),
    around(10, -1, (i) => i % 2 ? 13 : 29),
    around(5, 2, () => 29),
    around(260, 1, (i) => 24 + 5 * Math.sin(i * Math.PI / 26)),
    comb.flatMap((x, i): Point[] => i % 2 ? [] : [[x + 0.3, comb[i + 1]! + 0.3]]),
    [[5, 5], [55, 45], [55, 5], [5, 45]],
  ];
  shapes.forEach((points, i) => {
    const image = drawn(ctx, () => draw.polygon({ points, color: "#fff9" }));
    assert.equal(Math.max(...alphas(image)), 0x99);
    assertCovers(image, (x, y) => winds(points, x, y), { alpha: 0.6, slack: 0.4, label: `${i}` });
  });
});

drawTest("it blends over opaque and transparent grounds", (draw, ctx) => {
  draw.rect({ w: 10, h: 64, color: "#00f" });
  draw.rect({ w: 30, h: 64, color: [1, 0, 0, 0.5] });
  draw.rect({ x: 20, w: 10, h: 64, color: [0, 1, 0, 0.5] });
  const image = ctx.readPixels({ unpremultiply: true });
  assertClose(image.pixel(5, 5), [128, 0, 127, 255], 1);
  assertClose(image.pixel(15, 5), [255, 0, 0, 128], 1);
  assertClose(image.pixel(25, 5), [85, 170, 0, 192], 2);
}, true);

drawTest("transforms and clips nest", (draw, ctx) => {
  const all = () => draw.rect({ x: -500, y: -500, w: 1000, h: 1000 });
  draw.translate(10, 20), draw.scale(2), draw.save(), draw.rotate(90);
  assertCovers(drawn(ctx, () => draw.rect({ w: 8, h: 3 })), box(4, 20, 6, 16), EXACT);
  draw.clip({ w: 8, h: 3.1 });
  assertCovers(drawn(ctx, all), box(4, 20, 6, 16), EXACT);
  draw.save(), draw.clip({ x: 4, y: -9, w: 90, h: 90 });
  assertCovers(drawn(ctx, all), box(4, 28, 6, 8), EXACT);
  draw.clip({ w: 0, h: 5 });
  assert.equal(Math.max(...alphas(drawn(ctx, all))), 0);
  draw.restore(), draw.restore();
  assertCovers(drawn(ctx, () => draw.rect({ w: 8, h: 3 })), box(10, 20, 16, 6), EXACT);

  draw.reset(),
    draw.translate(32, 32),
    draw.rotate(45),
    draw.clip({ x: -10, y: -10, w: 20, h: 20 });
  const diamond = (x: number, y: number) => Math.abs(x - 32) + Math.abs(y - 32) < 10 * Math.SQRT2;
  assertCovers(drawn(ctx, all), diamond, { slack: 0.5 });

  const scene = () => {
    draw.circle({ x: 30, y: 30, radius: 22, color: "#f008" });
    draw.line({ points: [0, 0, 60, 50], width: 5 }), draw.text("Wide", { x: 2, y: 10 });
  };
  draw.reset();
  const whole = drawn(ctx, scene);
  draw.clip({ x: 13, y: 17, w: 30, h: 40 });
  const wanted = whole.data.map((v, i) => box(12.5, 16.5, 30, 40)(i >> 2 & 63, i >> 8) ? v : 0);
  assertClose(drawn(ctx, scene).data, wanted, 2);
});

drawTest("empty shapes draw nothing, and huge ones end", (draw, ctx) => {
  const image = drawn(ctx, () => {
    draw.rect({ w: 0, h: 9 }),
      draw.circle({ radius: 0 }),
      draw.text(""),
      draw.text("a", { size: 0 });
    for (const points of [[], [5, 5], [5, 5, 5, 5]]) {
      draw.line({ points }), draw.polygon({ points });
    }
    draw.line({ points: [0, 0, 9, 9], width: 0 }), draw.polygon({ points: [0, 0, 9, 9, 20, 20] });
    draw.save(), draw.scale(0), draw.rect({ w: 9, h: 9 }), draw.text("a"), draw.restore();
  });
  assert.equal(Math.max(...alphas(image)), 0);
  assertCovers(
    drawn(ctx, () => draw.rect({ x: 5, y: 7, w: 1e4, h: 1e4 })),
    box(5, 7, 99, 99),
    EXACT,
  );
  draw.line({ points: [0, 0, 1e300, 5, 3, -1e300], width: 1e200, join: "round", color: "#fff8" });
  draw.text("a", { size: 1e9 });
});

drawTest("a scribble is too much for a polygon, and still a line", (draw, ctx) => {
  const random = sequence(3);
  const points = Array.from({ length: 1200 }, () => 64 * random());
  assertFails(() => draw.polygon({ points }), "limit", "crosses itself");
  assert.ok(
    drawn(ctx, () => draw.line({ points, width: 2, color: "#fff8" })).pixel(32, 32)[3] > 127,
  );
});

drawTest("bad options are named", (draw) => {
  const bad = (value: unknown) => value as never;
  const cases: [() => unknown, string][] = [
    [() => draw.rect(bad({ width: 1, h: 1 })), 'unknown option "width"'],
    [() => draw.rect(bad({ w: 1 })), '"h" is missing'],
    [() => draw.rect(bad(3)), "expected an object"],
    [() => draw.rect({ w: 1, h: NaN }), '"h" is NaN'],
    [() => draw.rect({ w: 1, h: 1, color: "red" }), '"color" is "red", expected "#RRGGBB"'],
    [() => draw.rect({ w: 1, h: 1, outline: [1, 1] }), '"outline"'],
    [() => draw.circle({ radius: -1 }), '"radius" is -1'],
    [() => draw.circle({ x: bad(null), radius: 1 }), '"x" is null'],
    [() => draw.line({ points: [[0, 0], [1, NaN]] }), "point 1 is [1, NaN]"],
    [() => draw.line({ points: [0, 0, 1] }), "point 1 is [1, undefined]"],
    [() => draw.line({ points: bad([{ x: 1, y: 2 }]) }), "point 0 is an Object"],
    [() => draw.line({ points: [], cap: bad("flat") }), '"butt" or "square" or "round"'],
    [() => draw.polygon(bad({})), '"points" is missing'],
    [() => draw.text("a", { font: bad("Arial") }), "an instance of Font"],
    [() => draw.clip(bad({ x: 1 })), '"w" is missing'],
  ];
  for (const [action, words] of cases) assertFails(action, "invalid-option", words);
  assertFails(() => draw.translate(1, bad(undefined)), "invalid-argument", "y is undefined");
  assertFails(() => draw.rotate(NaN), "invalid-argument", "angle");
  assertFails(() => draw.text(bad(5)), "invalid-argument", "the text is 5");
  assertFails(() => Reflect.construct(Draw2D, [{}]), "invalid-argument", "no arguments");
  assertFails(() => draw.restore(), "invalid-state", "none is saved");
  const often = (action: () => void) => () => Array.from({ length: 2000 }, action);
  assertFails(often(() => draw.save()), "limit", "restore()");
  assertFails(often(() => draw.clip({ w: 1, h: 1 })), "limit", "restore()");
  draw.close();
  assertFails(() => draw.rect({ w: 1, h: 1 }), "closed");
});
