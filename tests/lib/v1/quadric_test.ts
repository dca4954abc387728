import { type Context, gl, v1 } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { assertSamePicture, inked, picture } from "../../support/drawing.ts";
import { glTest } from "../../support/gl.ts";

const STYLES = { point: 100010, line: 100011, fill: 100012, silhouette: 100013 } as const;
const NORMALS = { smooth: 100000, flat: 100001, none: 100002 } as const;
const ORIENTATIONS = { outside: 100020, inside: 100021 } as const;

const SHAPES = [
  ["sphere", 0.9, 11, 7],
  ["sphere", 0.8, 5, 2],
  ["sphere", 0.9, 31, 17],
  ["cylinder", 0.7, 0.3, 0.6, 9, 3],
  ["cylinder", 0.6, 0, 0.7, 7, 1],
  ["disk", 0, 0.9, 9, 3],
  ["disk", 0.3, 0.9, 7, 2],
  ["partialDisk", 0, 0.9, 5, 2, 25, 250],
  ["partialDisk", 0.4, 0.9, 6, 3, -10, -130],
] as const;

function openGlu() {
  const setter = { parameters: ["pointer", "u32"], result: "void" } as const;
  const shape = <Types extends Deno.NativeType[]>(name: string, ...types: Types) =>
    ({ name, parameters: ["pointer", ...types], result: "void" }) as const;
  return Deno.dlopen("libGLU.so.1", {
    gluNewQuadric: { parameters: [], result: "pointer" },
    gluQuadricDrawStyle: setter,
    gluQuadricNormals: setter,
    gluQuadricOrientation: setter,
    gluQuadricTexture: setter,
    sphere: shape("gluSphere", "f64", "i32", "i32"),
    cylinder: shape("gluCylinder", "f64", "f64", "f64", "i32", "i32"),
    disk: shape("gluDisk", "f64", "f64", "i32", "i32"),
    partialDisk: shape("gluPartialDisk", "f64", "f64", "i32", "i32", "f64", "f64"),
  });
}

/** Each part of a normal and of a texture coordinate shows in the colour, and back faces are lines. */
function setUpScene(): void {
  for (const axis of [0, 1, 2]) {
    const [x, y, z] = [0, 0, 0].with(axis, 1) as [number, number, number];
    for (const [light, sign] of [[gl.LIGHT0 + axis, 1], [gl.LIGHT3 + axis, -1]] as const) {
      gl.enable(light);
      v1.setLightPosition(light, sign * x, sign * y, sign * z, 0);
      v1.setLightDiffuse(
        light,
        ...(sign > 0 ? [x, y, z] as const : [y / 2, z / 2, x / 2] as const),
      );
    }
  }
  v1.setLightAmbient(gl.LIGHT0, 0.7, 0.7, 0.7);
  const texels = Uint8Array.from({ length: 64 }, (_, i) => 100 + i * 37 % 155);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  gl.enable(gl.TEXTURE_2D);
  gl.polygonMode(gl.BACK, gl.LINE);
  gl.pointSize(3);
  v1.rotate(57, 1, 0.4, 0.2);
}

function compareWithGlu(ctx: Context, style: keyof typeof STYLES): void {
  const library = openGlu();
  using _ = { [Symbol.dispose]: () => library.close() };
  const glu = library.symbols;
  const theirs = glu.gluNewQuadric();
  setUpScene();
  for (const normals of ["smooth", "flat", "none"] as const) {
    for (const side of ["outside", "inside"] as const) {
      for (const texture of [false, true]) {
        const ours = new v1.Quadric().drawStyle(style).normals(normals).orientation(side);
        ours.texture(texture);
        glu.gluQuadricDrawStyle(theirs, STYLES[style]);
        glu.gluQuadricNormals(theirs, NORMALS[normals]);
        glu.gluQuadricOrientation(theirs, ORIENTATIONS[side]);
        glu.gluQuadricTexture(theirs, Number(texture));
        gl.shadeModel(normals === "flat" ? gl.FLAT : gl.SMOOTH);
        // For these two, libGLU takes flat normals from memory that it never wrote.
        const undefinedNormals = normals === "flat" && ["point", "silhouette"].includes(style);
        (undefinedNormals ? gl.disable : gl.enable)(gl.LIGHTING);
        for (const [name, ...sizes] of SHAPES) {
          const draw = (target: object, ...lead: unknown[]) =>
            picture(ctx, () => {
              gl.normal3f(0, 0, 1);
              gl.texCoord2f(0, 0);
              Reflect.get(target, name).call(target, ...lead, ...sizes);
            });
          const label = [name, sizes, normals, side, texture].join(" ");
          assertSamePicture(draw(ours), draw(glu, theirs), label, 2);
        }
      }
    }
  }
}

for (const style of ["fill", "line", "silhouette", "point"] as const) {
  const name = `quadrics in the style "${style}" have libGLU's pixels`;
  glTest(name, (ctx) => compareWithGlu(ctx, style), { width: 96, height: 96 });
}

glTest("each short setter matches the general one, and returns the quadric", (ctx) => {
  setUpScene();
  gl.enable(gl.LIGHTING);
  const pairs: [keyof v1.Quadric, (quadric: v1.Quadric) => v1.Quadric][] = [
    ["drawFill", (q) => q.drawStyle("fill")],
    ["drawLine", (q) => q.drawStyle("line")],
    ["drawSilhouette", (q) => q.drawStyle("silhouette")],
    ["drawPoint", (q) => q.drawStyle("point")],
    ["noNormals", (q) => q.normals("none")],
    ["flatNormals", (q) => q.normals("flat")],
    ["smoothNormals", (q) => q.normals("smooth")],
    ["inside", (q) => q.orientation("inside")],
    ["outside", (q) => q.orientation("outside")],
  ];
  const draw = (q: v1.Quadric) =>
    picture(ctx, () => (gl.normal3f(0, 0, 1), q.cylinder(1, 0.5, 0.5, 6, 3)));
  for (const [name, general] of pairs) {
    const quadric = new v1.Quadric();
    assert.equal(quadric[name as "inside"](), quadric);
    assertSamePicture(draw(quadric), draw(general(new v1.Quadric())), name);
  }
}, { width: 64, height: 64 });

glTest("the shortcuts draw with the default quadric, also in a list and past the cache", (ctx) => {
  for (const [name, ...sizes] of SHAPES) {
    const draw = (target: object) => () => Reflect.get(target, name).call(target, ...sizes);
    const expected = picture(ctx, draw(new v1.Quadric()));
    for (let i = 0; i < 300; i++) v1.sphere(i, 2, 1);
    assertSamePicture(picture(ctx, draw(v1)), expected, name);
    assertSamePicture(picture(ctx, () => v1.compileList(draw(v1)).call()), expected, name);
  }
}, { width: 64, height: 64 });

glTest("odd sizes draw or draw nothing, and impossible ones are refused", (ctx) => {
  v1.cylinder(1, 2, 3, 4, 5);
  v1.sphere(1, 2, 3);
  assert.equal(
    inked(picture(ctx, () => (v1.disk(2, 1, 3, 4), v1.partialDisk(2, 1, 3, 4, 5, 6)))),
    0,
  );
  assertFails(() => v1.sphere(-1, 4, 4), "invalid-argument", "radius");
  assertFails(() => v1.cylinder(1, 1, 1, 1, 1), "invalid-argument", "slices");
  assertFails(() => v1.disk(0, 1, 8, 0), "invalid-argument", "loops");
  assertFails(() => v1.sphere(1, 1001, 1000), "limit", "1000000");
  assertFails(() => new v1.Quadric().drawStyle("wire" as "line"), "invalid-argument", "silhouette");
});
