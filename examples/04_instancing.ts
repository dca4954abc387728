// 1,500 petals from one draw call.
import { createContext, gl, Program, Shader, VertexArray } from "../mod.ts";

using ctx = createContext({ title: "Instancing", visual: { antialias: true } });
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());

const vert = `#version 120
  attribute vec2 corner; // of the petal
  attribute vec2 place;  // of this instance: its angle and its distance
  uniform float time, aspect;
  varying vec3 tint;
  void main() {
    float angle = place.x + 0.1 * time, wave = sin(9.0 * place.y - 2.0 * time);
    vec2 p = vec2(place.y, 0) + corner * (0.018 + 0.055 * place.y) * (1.0 + 0.15 * wave);
    p = mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * p;
    gl_Position = vec4(p.x / aspect, p.y, 0, 1);
    tint = 0.55 + 0.45 * cos(2.6 * place.y + vec3(-0.6, 0.7, 2.4));
    tint *= 0.8 + 0.25 * corner.x;
  }`;
const frag = `#version 120
  varying vec3 tint;
  void main() { gl_FragColor = vec4(tint, 1); }`;
using program = new Program({
  shaders: { vert: new Shader({ source: vert }), frag: new Shader({ source: frag }) },
});

// Each petal is a golden angle on from the last, as in a sunflower.
const places = Array.from({ length: 1500 }, (_, i) => [i * 2.399963, 1.75 * (i / 1500) ** 0.7]);
using petals = new VertexArray({
  attributes: {
    corner: { size: 2, buffer: Float32Array.of(-1, 0, 0.2, -0.5, 1, 0, 0.2, 0.5) },
    place: { size: 2, buffer: new Float32Array(places.flat()), divisor: 1 },
  },
  indices: Uint8Array.of(0, 1, 2, 0, 2, 3),
});

gl.clearColor(0.04, 0.03, 0.08, 1);
await ctx.run(({ time }) => {
  program.set("time", time).set("aspect", ctx.width / ctx.height);
  petals.bind(program).draw();
});
