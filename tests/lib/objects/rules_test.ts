import { Framebuffer, gl, Program, ResMan, Shader, Texture, VertexArray } from "../../../mod.ts";
import { assertFails } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";

/** A value of the wrong type, as a JavaScript caller could pass it. */
const wrong = (value: unknown) => value as never;

Deno.test("a wrong value inside an option is named by its key or index", () => {
  const cases: [() => unknown, string][] = [
    [
      () => new Program({ shaders: { frag: wrong("a") } }),
      'shaders.frag is "a", expected an instance of Shader',
    ],
    [() => new Program({ attr: { a: 0, b: -1 } }), "attr.b is -1"],
    [() => new Shader({ source: "", includePaths: [".", wrong(3)] }), "includePaths[1] is 3"],
    [() => new Framebuffer({ colors: [gl.RGBA8, wrong("a")] }), 'colors[1] is "a"'],
    [() => new Texture({ faces: ["a", "b", "c", "d", wrong(5), "f"] }), "faces[4] is 5"],
    [() => new VertexArray({ attributes: { pos: wrong(3) } }), "attributes.pos is 3"],
    [() => new ResMan({ fontConfig: { title: wrong(12) } }), "fontConfig.title is 12"],
    [() => new ResMan({ texFmtPriority: { png: wrong("1") } }), 'texFmtPriority.png is "1"'],
    [() => Object.assign(new ResMan(), { modelConfig: { a: 1 } }).model("a"), "modelConfig.a is 1"],
  ];
  for (const [action, words] of cases) assertFails(action, "invalid-option", words);
});

glTest("a wrong value inside an argument or an assignment is named by its key or index", () => {
  const program = new Program();
  const transform = () => [wrong(0)];
  const cases: [() => unknown, string][] = [
    [
      () => program.shaders = { frag: wrong("a") },
      'shaders.frag is "a", expected an instance of Shader',
    ],
    [() => program.shaders.vert = wrong(null), "shaders.vert is null"],
    [() => program.shaders = wrong([]), "shaders is an Array of length 0, expected an object"],
    [() => new ResMan().newProgram("a", { shaders: { frag: wrong(1) } }), "shaders.frag is 1"],
    [() => new Shader({ name: "a.frag", source: "", transform }).prepare(), "result[0] is 0"],
  ];
  for (const [action, words] of cases) assertFails(action, "invalid-argument", words);
});
