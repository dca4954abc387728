import {
  Camera,
  type Context,
  Framebuffer,
  gl,
  Image,
  Model,
  type ModelRenderOptions,
  Program,
  Texture,
  VertexArray,
} from "../../../mod.ts";
import { LACKS_CORE } from "../../setups/setups.ts";
import { assert, assertClose, assertFails, warningsOf } from "../../support/assert.ts";
import { assertSamePicture, colorAt, inked, picture } from "../../support/drawing.ts";
import { tempDir } from "../../support/files.ts";
import { glTest, smallContext } from "../../support/gl.ts";

const PROFILES = (["compatibility", "core", "es"] as const).slice(0, LACKS_CORE ? 1 : 3);

/** A matrix that scales and then moves. */
function place([x, y, z]: number[], [a, b, c] = [1, 1, 1]): number[] {
  return [a!, 0, 0, 0, 0, b!, 0, 0, 0, 0, c!, 0, x!, y!, z!, 1];
}

/** An octahedron with no normals and no materials, with its vertices scaled. */
function gem([x, y, z] = [1, 1, 1]): Model {
  const vertices = `v ${x} 0 0\nv ${-x!} 0 0\nv 0 ${y} 0\nv 0 ${-y!} 0\nv 0 0 ${z}\nv 0 0 ${-z!}`;
  const faces = ["135", "325", "245", "415", "316", "236", "426", "146"];
  return Model.parse([vertices, ...faces.map((face) => `f ${[...face].join(" ")}`)].join("\n"));
}

/** Squares that face the camera, each at a z and with a colour. */
function panes(...list: [z: number, color: string][]): Model {
  const model = new Model();
  for (const [z, color] of list) {
    const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]];
    model.setPolygon(corners.map(([x, y]) => model.setVertex(x!, y!, z)), { color });
  }
  return model;
}

const camera = new Camera({ position: [0.5, 1, 4] });

function shot(ctx: Context, model: Model, options: ModelRenderOptions = {}): Uint8Array {
  return picture(ctx, () => model.render({ camera, ...options }));
}

/** Which of red, green and blue is the strongest in the middle. */
function strongest(ctx: Context): string {
  const color = colorAt(ctx, 0, 0);
  return "rgb"[color.indexOf(Math.max(...color))]!;
}

Deno.test("a bare model is lit alike in every profile, and the near side covers the far", () => {
  using model = gem();
  const [first, ...others] = PROFILES.map((profile) => {
    using ctx = smallContext({ profile });
    const pixels = shot(ctx, model, {
      instances: { matrices: place([0, 0, 0]), colors: ["#fff"] },
    });
    assertSamePicture(shot(ctx, model), pixels, profile);
    const [upperLeft, lowerRight] = [colorAt(ctx, -0.2, 0.1)[0]!, colorAt(ctx, 0.1, -0.3)[0]!];
    assert.ok(upperLeft > 200 && lowerRight > 40 && lowerRight < 120, `${upperLeft} ${lowerRight}`);
    shot(ctx, panes([1, "#f00"], [0, "#0f0"]));
    assert.equal(strongest(ctx), "r");
    assert.deepEqual(ctx.getErrors(), []);
    return pixels;
  });
  for (const other of others) assertSamePicture(other, first!);
});

glTest(
  "a mirrored or stretched model is lit as one that was built so, even with culling",
  (ctx) => {
    gl.enable(gl.CULL_FACE);
    using model = gem();
    for (const scale of [[-1, 1, 1], [1.5, 0.4, 1], [-0.5, 1.4, 0.3]] as const) {
      const wanted = shot(ctx, gem([Math.abs(scale[0]), scale[1], scale[2]]));
      const matrix = place([0, 0, 0], [...scale]);
      assertSamePicture(shot(ctx, model, { matrix }), wanted, "matrix", 2);
      assertSamePicture(shot(ctx, model, { instances: [matrix] }), wanted, "instance", 2);
    }
    for (const size of [1e-12, 1e12]) {
      const [scaled, fitted] = [
        gem([size, size, size]),
        (it: Model) => new Camera().fit(it.bounds),
      ];
      const wanted = shot(ctx, model, { camera: fitted(model) });
      assertSamePicture(shot(ctx, scaled, { camera: fitted(scaled) }), wanted, `${size}`, 8);
    }
  },
);

glTest("instances look as separate draws do, in each of their forms", (ctx) => {
  using model = gem([0.5, 0.5, 0.5]);
  const places = [[-1, 0, 0], [0, 0.5, 1], [0.3, 0.5, 0]];
  const colors = [[1, 0, 0, 1], [0, 1, 0, 0.5], [0, 0, 1, 1]];
  const wanted = picture(ctx, () => {
    for (const i of [0, 2, 1]) {
      const [x, y, z] = places[i]!;
      model.render({ camera, matrix: place([x!, y! - 0.5, z!]), color: colors[i] });
    }
  });
  const [matrices, matrix] = [places.map((at) => place(at)), place([0, -0.5, 0])];
  const flat = { matrices: new Float32Array(matrices.flat()), colors: colors.flat() };
  for (const instances of [{ matrices, colors }, flat]) {
    assertSamePicture(shot(ctx, model, { matrix, instances }), wanted, "", 2);
  }
  assert.equal(inked(shot(ctx, model, { instances: [] })), 0);
});

glTest("translucent faces and instances are drawn from far to near, from either side", (ctx) => {
  using glass = panes([0, "#00ff00c0"], [1, "#ff0000c0"], [-1, "#0000ffc0"]);
  using pane = panes([0, "#fff"]);
  const instances = {
    matrices: [0, 1, -1].map((z) => place([0, 0, z])),
    colors: ["#00ff00c0", "#ff0000c0", "#0000ffc0"],
  };
  for (const [z, nearest] of [[5, "r"], [-5, "b"]] as const) {
    const camera = new Camera({ position: [0, 0, z] });
    const faces = shot(ctx, glass, { camera });
    assert.equal(strongest(ctx), nearest);
    assert.ok(Math.min(...colorAt(ctx, 0, 0)) > 5, "all three show");
    assertSamePicture(shot(ctx, pane, { camera, instances }), faces);
  }
});

glTest("maps are drawn and sorted among plain faces, and GL's state stays as it was", (ctx) => {
  using dir = tempDir({
    "a.mtl": "newmtl leaf\nmap_Kd leaf.png\nnewmtl glass\nKd 0 0 1\nd 0.25",
    "a.obj": `mtllib a.mtl\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1
      ${[0, -1].map((z) => `v -2 -2 ${z}\nv 2 -2 ${z}\nv 2 2 ${z}\nv -2 2 ${z}`).join("\n")}
      usemtl leaf\nf 1/1 2/2 3/3 4/4\nusemtl glass\nf 5 6 7 8`,
  });
  const leaf = new Image({ width: 2, height: 1 });
  leaf.data.set([255, 0, 0, 255, 0, 255, 0, 0]);
  leaf.write(`${dir.path}/leaf.png`);
  using model = Model.read(`${dir.path}/a.obj`);
  using program = new Program({ shaders: { frag: "void main() { gl_FragColor = vec4(1); }" } });
  using texture = new Texture({ width: 1, height: 1 });
  using array = new VertexArray();
  texture.bind();
  gl.activeTexture(gl.TEXTURE2);
  array.bind(program);
  gl.enable(gl.CULL_FACE);
  gl.blendFunc(gl.ONE, gl.ONE);
  const state = () =>
    ([
      "CURRENT_PROGRAM",
      "VERTEX_ARRAY_BINDING",
      "ARRAY_BUFFER_BINDING",
      "ACTIVE_TEXTURE",
      "BLEND",
      "BLEND_SRC_RGB",
      "CULL_FACE",
      "DEPTH_TEST",
      "DEPTH_WRITEMASK",
      "ELEMENT_ARRAY_BUFFER_BINDING",
    ] as const).map((name) => {
      const value = new Int32Array(1);
      return gl.getIntegerv(gl[name], value), value[0];
    });
  const before = state();
  for (const instances of [undefined, [place([0, 0, 0])]]) {
    shot(ctx, model, { camera: new Camera({ height: 4 }), instances });
    assertClose(colorAt(ctx, -0.5, 0), [200, 0, 0], 25);
    assertClose(colorAt(ctx, 0.5, 0), [0, 0, 50], 12);
    assert.deepEqual(state(), before);
  }
  const bound = new Int32Array(1);
  gl.activeTexture(gl.TEXTURE0);
  gl.getIntegerv(gl.TEXTURE_BINDING_2D, bound);
  assert.equal(bound[0], texture.id);
});

glTest(
  "materials that alternate in depth are sorted together, or if too often each whole",
  (ctx) => {
    for (
      const [layers, instances, exact] of [[4, undefined, true], [600, undefined, false], [4, [
        place([0, 0, 0]),
      ], false]] as const
    ) {
      // Blue and red alternate. The nearest is red, but on average the blue ones are nearer.
      const faces = Array.from({ length: layers }, (_, i) => {
        const z = i ? (i - layers) / layers : -3;
        const square = `v -9 -9 ${z}\nv 9 -9 ${z}\nv 0 9 ${z}\nf -3 -2 -1`;
        return `usemtl ${i % 2 || !i ? "red" : "blue"}\n${square}`;
      });
      using dir = tempDir({
        "a.mtl": "newmtl red\nKd 0 0 0\nKe 1 0 0\nd 0.8\nnewmtl blue\nKd 0 0 0\nKe 0 0 1\nd 0.8",
        "a.obj": `mtllib a.mtl\n${faces.join("\n")}`,
      });
      using model = Model.read(`${dir.path}/a.obj`);
      shot(ctx, model, { camera: new Camera(), instances });
      assert.equal(strongest(ctx), exact ? "r" : "b", `${layers} layers`);
    }
  },
);

for (const profile of PROFILES) {
  glTest(`a map is blended only if some of it is clear, in the ${profile} profile`, (ctx) => {
    // The caller's blending applies to opaque faces, and is replaced for the others.
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ZERO, gl.ONE);
    for (const [alpha, drawn] of [[255, false], [254, true]] as const) {
      using dir = tempDir({
        "a.mtl": "newmtl a\nmap_Kd a.rgb",
        "a.obj": "mtllib a.mtl\nusemtl a\nvt 0 0\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1/1 2/1 3/1",
      });
      Deno.writeFileSync(`${dir.path}/a.rgb`, new Uint8Array(16).fill(alpha));
      using model = Model.read(`${dir.path}/a.obj`);
      assert.equal(inked(shot(ctx, model)) > 0, drawn);
    }
  }, { profile });
}

glTest("edges and lines are not lit, and an edit or a close shows at the next draw", (ctx) => {
  using model = gem();
  const edges = shot(ctx, model, { wireframe: true, color: "#0f0" });
  assert.deepEqual(new Set(edges), new Set([0, 255]));
  const whole = inked(shot(ctx, model));
  model.setVertex(0, 0, 0, 3);
  const cut = shot(ctx, model);
  assert.ok(inked(cut) < 0.8 * whole);
  model.close();
  assertSamePicture(shot(ctx, model), cut);
  assert.equal(inked(shot(ctx, new Model())), 0);
});

for (const profile of PROFILES) {
  glTest(`only a framebuffer with no depth gets a warning, once, in the ${profile} profile`, () => {
    using model = gem();
    const count = () => warningsOf(() => [1, 2].forEach(() => model.render({ camera }))).length;
    using deep = new Framebuffer({ width: 8, height: 8 });
    using flat = new Framebuffer({ width: 8, height: 8, depth: false });
    assert.deepEqual([count(), deep.use(count), flat.use(count)], [0, 0, 1]);
  }, { profile });
}

glTest("options that cannot work are named", () => {
  const fails = (options: object, words: string) =>
    assertFails(() => gem().render(options), "invalid-option", words);
  fails({ matrix: place([0, 0, 0]) }, 'needs a "camera"');
  fails(camera, "render({ camera })");
  fails({ camera, program: new Program() }, "not both");
  fails({ camera, matrix: [1, 2, 3] }, "16 finite numbers");
  fails({ camera, instances: new Float32Array(20) }, "20 numbers");
  fails({ camera, instances: [[1, 2, 3]] }, "matrices[0]");
  fails({ camera, instances: [place([0, 0, 0]), place([NaN, 0, 0])] }, "matrices[1] holds NaN");
  fails({ camera, instances: { colors: [] } }, '"matrices"');
  fails({ camera, instances: { matrices: [], colors: ["#fff"] } }, "0 matrices and 1 colours");
  gl.newList(1, gl.COMPILE);
  assertFails(() => gem().render({ camera }), "invalid-state", "display list");
  gl.endList();
});
