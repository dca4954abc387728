import { Model } from "../../../mod.ts";
import { assert, assertClose, assertFails, warningsOf } from "../../support/assert.ts";
import { CORPUS, tempDir, utf16 } from "../../support/files.ts";
import { parseModel, readModel } from "../../../lib/model/read_model.ts";
import { contentOf, MTL, OBJ, PLG, REND386 } from "./fixtures.ts";

const parse = (source: string | Uint8Array) => contentOf(Model.parse(source));
const THREE = "0 0 0\n1 0 0\n0 1 0\n";
const THREE_V = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

Deno.test("plain PLG is read", () => {
  const { vertices, polygons } = parse(PLG);
  assert.deepEqual(vertices, [[0, 1, 0], [1, -1, 0], [-1.5, -1, 0.25], [0, 0, 20]]);
  assert.deepEqual(polygons, [[1, 3, 2], [1, 4]]);
  assert.deepEqual(parse("1 1 1 4\n2 2 2 2\n3 3 3\n4 4 4 x\n1\n6").vertices, [
    ...[null, [2, 2, 2], null],
    ...[[1, 1, 1], [3, 3, 3], [4, 4, 4]],
  ]);
});

Deno.test("every object of a REND386 file is read, with its colours", () => {
  const { vertices, polygons, colors } = parse(REND386);
  assert.equal(vertices.length, 6);
  assert.deepEqual(polygons, [[1, 3, 2], [1, 2, 4], [1, 4, 3], [2, 3, 4], [5, 6]]);
  const grey = 9 / 16;
  assert.deepEqual(colors.map((color) => color!.slice(0, 3)), [
    ...[[1, 0, 0], [0, 1, 0], [0, 0, 1]],
    ...[[grey, grey, grey], [1, 1, 1]],
  ]);
});

Deno.test("of a MULTI file, the most detailed object is read", () => {
  const level = (name: string, count: number) =>
    `${name} 3 ${count}\n${THREE}${"1 3 0 1 2\n".repeat(count)}`;
  const levels = level("a_0", 1) + level("a_90", 3) + level("a_20", 2);
  for (const mark of ["#MULTI", "##multi "]) {
    assert.equal(Model.parse(`${mark}\n${levels}`).polygonCount, 3);
  }
  assert.equal(Model.parse(`# MULTI is not meant\n${levels}`).polygonCount, 6);
});

Deno.test("odd descriptors give a colour or none, never an error", () => {
  const expected = {
    "0X1a80": [0, 0.75 * 128 / 255, 128 / 255, 1],
    "4607": [1, 0, 0, 1],
    "0x0270": [0.5, 0.25, 0, 1],
    "6": [2 / 3, 1 / 3, 0, 1],
    "0x10FF": [0, 0, 0, 1],
    "0x2BFA": [0, 0, 1, 1],
    "shaded_6_255": [1, 1, 0, 1],
    "GLASS_0x8_3": [0, 1, 0, 0.5],
    "0xd0f0": [0, 1, 0, 1],
    "0x8003": [],
    "indexed_2": [],
    "f": [],
    "0x123456": [],
  };
  for (const [descriptor, color] of Object.entries(expected)) {
    const model = Model.parse(`t 3 2 0 1\n${THREE}${descriptor} 3 0 1 2 i d\n15 1 0`);
    assertClose(model.getPolygonColor(1) ?? [], color, 1e-9, descriptor);
  }
  assert.equal(Model.parse(`t 3 1\n${THREE}0 3 0 1 2`).getPolygonColor(1), undefined);
});

Deno.test("the format is told by content, whatever an object is called", () => {
  for (const name of ["f", "v", "747", "3ds", "my cube", "o"]) {
    const text = `${name} 3 1\n${THREE}1 3 0 1 2`;
    assert.deepEqual(contentOf(Model.parse(text, { filename: "x.obj" })).polygons, [[1, 2, 3]]);
  }
  assert.equal(Model.parse(`7 3 1\n${THREE}\n3\n1 2 3\n5\n1 2 3 4 1`).vertexCount, 4);
  assert.equal(Model.parse("0 0 0").vertexCount, 1);
  assert.equal(Model.parse("v 1 2 3").vertexCount, 1);
  assert.equal(Model.parse(`f 1 2 3\n${THREE_V}`, { filename: "x.plg" }).polygonCount, 1);
});

Deno.test("encodings, line ends and comments do not change the model", () => {
  const lines = (change: (line: string) => string) => (text: string) =>
    text.split("\n").map(change).join("\n");
  const forAll: Record<string, (text: string) => string | Uint8Array> = {
    crlf: (text) => text.replaceAll("\n", "\r\n"),
    cr: (text) => text.replaceAll("\n", "\r"),
    ctrlZ: (text) => `${text}\x1a\0junk`,
    bom: (text) => new TextEncoder().encode(`\ufeff${text}`),
    utf16: (text) => utf16(`\ufeff${text}`, false),
    tabs: (text) => text.replaceAll(" ", "\t "),
    blanks: lines((line) => `\n  ${line} \n\t`),
    noBlanks: (text) => text.replaceAll("\n\n", "\n").trimEnd(),
    comments: lines((line) => `# 1 2 3\n${line} # é`),
    upper: (text) => text.toUpperCase(),
    commas: (text) => text.replace(/(\d)\.(\d)/g, "$1,$2"),
  };
  const forPlg = { semicolons: lines((line) => `; 1 2\n* 3\n${line};x`) };
  const forObj = {
    continued: lines((line) => /^[vf]/.test(line) ? line.replace(/ /g, "\\ \n") : line),
  };
  const obj = OBJ.replace("mtllib card.mtl\n", "");
  for (const [text, more] of [[PLG, forPlg], [REND386, forPlg], [obj, forObj]] as const) {
    for (const [name, change] of Object.entries({ ...forAll, ...more })) {
      assert.deepEqual(parse(change(text)), parse(text), name);
    }
  }
});

Deno.test("OBJ is read with normals, texture coordinates, colours and materials", () => {
  using dir = tempDir({ "card.obj": OBJ, "card.mtl": MTL });
  const { polygons, colors } = contentOf(Model.read(new URL(`file://${dir.path}/card.obj`)));
  assert.deepEqual(polygons, [[1, 2, 3, 4], [5, 4, 3], [1, 5], [2]]);
  assert.deepEqual(colors.slice(0, 2), [[1, 0, 0, 1], [0, 0.25, 1, 0.5]]);
  const { mesh } = readModel(`${dir.path}/card.obj`);
  assert.deepEqual([0, 1, 2, 3, 4].map((corner) => mesh.texCoordOf(corner)), [0, 1, 1, 0, -1]);
  assert.deepEqual([mesh.normalOf(3), mesh.normalOf(4)], [0, -1]);
  assert.deepEqual([mesh.color(3), mesh.color(4)], [undefined, [0, 1, 0.5, 1]]);
  assert.deepEqual(mesh.surfaces[1]!.material!.map!.scale, [2, 2]);
});

Deno.test("the quirks of OBJ exporters are understood", () => {
  assert.deepEqual(parse(`${THREE_V}l 1 2 3 1`).polygons, [[1, 2], [2, 3], [3, 1]]);
  assert.deepEqual(parse(`${THREE_V}f 1/1/1 2/2/2 3/0/`).polygons, [[1, 2, 3]]);
  assert.deepEqual(parse("v +1. .5 -1E-2 1\nvn -nan(ind) nan nan").vertices, [[1, 0.5, -0.01]]);
  assert.deepEqual(parseModel("v 0 0 0 255 0 51").mesh.color(0), [1, 0, 0.2, 1]);
  const warnings = warningsOf(() => parse(`${THREE_V}cstype bezier\ndeg 3\nzork 1\nlod 2`));
  assert.equal(warnings.length, 2);
  assert.match(warnings.join(), /line 4: free-form.*line 6: .*"zork"/);
});

Deno.test("material libraries and maps are found under another machine's paths", () => {
  const face = (material: string) => `usemtl ${material}\nf 1 2 3\n`;
  using dir = tempDir({
    "a.obj": `mtllib My Paints.MTL sub\\more.mtl\n${THREE_V}` +
      ["Material #25", "Material #26 # note", "SMOKE", "wood"].map(face).join(""),
    "my paints.mtl": "newmtl Material #25\nKd 0.5\nnewmtl Material #26\n\tkd 0 1 0\nTr 1",
    "sub/more.mtl":
      "newmtl smoke\nTr 0.75\nnewmtl wood\nmap_Kd -bm 1 -clamp on C:\\Art\\Tex\\old oak.PNG",
    "sub/tex/Old Oak.png": "",
  });
  const model = Model.read(`${dir.path}/a.obj`);
  assert.deepEqual(contentOf(model).colors, [
    ...[[0.5, 0.5, 0.5, 1], [0, 1, 0, 1], [1, 1, 1, 0.25]],
    undefined,
  ]);
  assert.equal(model.files.at(-1), `${dir.path}/sub/tex/Old Oak.png`);
});

Deno.test("missing materials only warn, and a malformed library is an error", () => {
  using dir = tempDir({ "card.obj": OBJ });
  const read = () => Model.read(`${dir.path}/card.obj`);
  assert.match(warningsOf(read).join(), /card\.mtl": no such file/);
  assert.match(warningsOf(() => Model.parse(OBJ)).join(), /card\.mtl.*filename/);
  dir.write("card.mtl", "newmtl red");
  assert.match(warningsOf(read).join(), /no library defines: glass/);
  dir.write("card.mtl", "newmtl red\n\nKd 1 x 0");
  assertFails(read, "bad-model", 'card.mtl", line 3', "green");
});

Deno.test("an error gives the file, the line and what was expected", () => {
  const cases: [text: string, line: number, words: string][] = [
    [" \n", 1, "it is empty"],
    ["0 0 0\n1 x 0", 2, 'expected the y coordinate, got "x"'],
    ["0 0 0\n\n1 2\n", 3, "the z coordinate, got the end of the line"],
    ["0 0 1e39", 1, "within"],
    ["0.5 0 0\n1,234 0 0", 2, "decimal mark"],
    ["0 0 0 0", 1, "a vertex id from 1"],
    [`${THREE}\n3\n1 2`, 6, "expected 3 vertex ids, got 2"],
    [`${THREE}\n2\n1 2 3`, 6, "expected 2 vertex ids, got 3"],
    [`${THREE}\n3\n1 2 4`, 6, 'a vertex id from 1 to 3, got "4"'],
    [`${THREE}\n3\n1 2 3\n1 2 3`, 7, "alone on its line"],
    [`${THREE}\n2.5\n1 2`, 5, "vertex count"],
    [`${THREE}\n3\n`, 5, "got the end of the file"],
    ["0 0 0 2\n1\n1", 3, "a listed vertex"],
    ["cube\n0 0 1", 1, "an object's header"],
    ["solid cube\nfacet normal 0 0 1", 1, "an STL file"],
    ["ply\nformat ascii 1.0", 1, "a PLY file"],
    ['{\n"asset": {}}', 1, "glTF"],
    ["# made by hand\nnewmtl red\nKd 1 0 0", 1, "a material library"],
    ["model/ship.obj", 1, "Model.read"],
    ["PK\x03\x04\0\0", 1, "a binary file"],
    [`t 3 1\n${THREE}1 3 0 1 3`, 5, 'a vertex index from 0 to 2, got "3"'],
    [`t 3 1\n${THREE}1 3 0 1\n`, 5, "got the end of the line"],
    [`t 3 2\n${THREE}1 3 0 1 2 # and no more`, 5, "polygon 2 of 2"],
    [`t 4000000000 1\n${THREE}`, 1, "4000000000 vertices"],
    [`${THREE_V}f 1 2 4\nf 1 2 3`, 4, "a vertex index of at most 3, got 4"],
    [`${THREE_V}f 1 \\\n2 -4`, 5, 'no lower than -3, got "-4"'],
    [`${THREE_V}f 0 1 2`, 4, "indices from 1"],
    [`${THREE_V}f 1 2 3/x`, 4, 'got "3/x"'],
    [`${THREE_V}f 1 2`, 4, "at least 3"],
    [`${THREE_V}vn 0 0 1\nf 1//1 2//1 3//2`, 5, "a normal index"],
    [`${THREE_V}1 2 3`, 4, "a statement"],
    ["v 1 2 nan", 1, "the z coordinate"],
  ];
  for (const [text, line, words] of cases) {
    const attempt = () => Model.parse(text, { filename: "bad.plg" });
    assertFails(attempt, "bad-model", `"bad.plg", line ${line}:`, words);
  }
  assertFails(() => Model.parse(5 as never), "invalid-argument");
  assertFails(() => Model.read("/no/such.plg"), "not-found", "such.plg");
});

Deno.test("files past a limit are refused", () => {
  assertFails(() => Model.parse("0 0 0 2000000000"), "limit", "line 1", "unused");
  assertFails(() => Model.parse(`${THREE}100001\n1`), "limit", "100000");
  assertFails(() => Model.parse(`t 3 1\n${THREE}1 100001 0`), "limit", "100000");
  assertFails(() => Model.parse(`${THREE_V}f${" 1".repeat(100_001)}`), "limit", "100000");
  const libraries = Array.from({ length: 1001 }, (_, i) => `mtllib ${i}.mtl\n`).join("");
  assertFails(() => Model.parse(libraries, { filename: "a.obj" }), "limit", "1000");
  using dir = tempDir({ "big.obj": "" });
  Deno.truncateSync(`${dir.path}/big.obj`, 500_000_001);
  assertFails(() => Model.read(`${dir.path}/big.obj`), "limit", "500000000");
  assertFails(() => Model.parse(new Uint8Array(500_000_001)), "limit", "500000000");
});

Deno.test("every model of the corpus has its expected counts", { ignore: !CORPUS }, () => {
  for (const folder of ["plg", "obj"]) {
    const expected: Record<string, Record<string, unknown>> = JSON.parse(
      Deno.readTextFileSync(`${CORPUS}/${folder}/expected.json`),
    );
    for (const [file, counts] of Object.entries(expected)) {
      warningsOf(() => {
        const { mesh } = readModel(`${CORPUS}/${folder}/${file}`);
        const sizes: Record<number, number> = {};
        for (let i = 0; i < mesh.polygonCount; i++) {
          sizes[mesh.polygon(i).length] = (sizes[mesh.polygon(i).length] ?? 0) + 1;
        }
        assert.deepEqual(
          [mesh.vertexCount, mesh.polygonCount, mesh.texCoords.length / 2, mesh.normals.length / 3],
          [
            counts.vertices,
            counts.polygons ?? counts.faces,
            counts.texcoords ?? 0,
            counts.normals ?? 0,
          ],
          file,
        );
        assert.deepEqual(sizes, counts.sizes, file);
      });
    }
  }
});
