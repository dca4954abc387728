/** How a model looks through a camera: the lights, and the shaders that apply them. @module */
import type { Features } from "../../ffi/gl/features.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import { PerShareGroup } from "../context/ownership.ts";
import { Program } from "../objects/program.ts";

/** What a draw has. Each is a macro in the shaders, so that a draw pays only for what it uses. */
export type Trait = "INSTANCES" | "INSTANCE_COLORS" | "LIT" | "MAP" | "MAP_ALPHA";

/** The attributes' locations, which are the same in every variant. A matrix takes four. */
export const LOCATIONS = {
  position: 0,
  normal: 1,
  texCoord: 2,
  color: 3,
  instanceColor: 4,
  instanceMatrix: 5,
} as const;

const VERTEX = `
uniform mat4 clipMatrix, modelView;
uniform vec4 tint;
in vec4 position, color, instanceColor;
in vec3 normal;
in vec2 texCoord;
in mat4 instanceMatrix;
out vec4 baseColor;
out vec3 eyePosition, eyeNormal;
out vec2 mapCoord;

// The inverse transpose, but for its length and sign. Unlike that, it exists for any matrix.
vec3 turnNormal(mat4 matrix, vec3 n) {
  vec3 x = matrix[0].xyz, y = matrix[1].xyz, z = matrix[2].xyz;
  float scale = 1.0 / dot(abs(x) + abs(y) + abs(z), vec3(1));
  x *= scale, y *= scale, z *= scale;
  return mat3(cross(y, z), cross(z, x), cross(x, y)) * n;
}

void main() {
  vec4 place = position;
  vec3 direction = normal;
  baseColor = color * tint;
#ifdef INSTANCES
  place = instanceMatrix * place;
  direction = turnNormal(instanceMatrix, direction);
#endif
#ifdef INSTANCE_COLORS
  baseColor *= instanceColor;
#endif
  gl_Position = clipMatrix * place;
#ifdef GL_ES
  gl_PointSize = 1.0;
#endif
  eyePosition = (modelView * place).xyz;
  eyeNormal = turnNormal(modelView, direction);
  mapCoord = texCoord;
}`;

const FRAGMENT = `
uniform sampler2D map;
uniform vec3 emission;
uniform bool perspective;
in vec4 baseColor;
in vec3 eyePosition, eyeNormal;
in vec2 mapCoord;
out vec4 fragment;

// The lights move with the camera: a warm key from the top left, a cool fill, and the sky.
const vec3 KEY = vec3(-0.42, 0.6, 0.68), KEY_COLOR = vec3(0.72, 0.69, 0.64);
const vec3 FILL = vec3(0.86, -0.1, 0.5), FILL_COLOR = vec3(0.16, 0.18, 0.23);

vec3 light(vec3 color) {
  vec3 toEye = perspective ? normalize(-eyePosition) : vec3(0, 0, 1);
  // The face's own slope tells which side is seen, whatever the winding and the mirroring.
  vec3 face = cross(dFdx(eyePosition), dFdy(eyePosition));
  vec3 n = normalize(eyeNormal);
  if ((dot(face, n) < 0.0) != (dot(face, toEye) < 0.0)) n = -n;
  float key = max(dot(n, KEY), 0.0);
  vec3 diffuse = 0.23 + 0.07 * n.y + KEY_COLOR * key + FILL_COLOR * max(dot(n, FILL), 0.0);
  return color * diffuse + 0.14 * key * pow(max(dot(n, normalize(KEY + toEye)), 0.0), 40.0);
}

void main() {
  vec4 color = baseColor;
#ifdef MAP
  vec4 texel = texture(map, mapCoord);
  color *= vec4(texel.rgb / max(texel.a, 1e-4), texel.a);
#endif
#ifdef LIT
  color.rgb = light(color.rgb);
#endif
#ifdef MAP_ALPHA
  if (color.a == 0.0) discard;
#endif
  fragment = vec4(color.rgb + emission, color.a);
}`;

/** The two shaders for a draw with these traits, in the GLSL of a context. Maps are premultiplied. */
export function shadersFor(
  { profile, version }: Pick<Features, "profile" | "version">,
  traits: readonly Trait[],
): { vert: string; frag: string } {
  const glsl = profile === "es"
    ? "300 es\nprecision highp float;"
    : version >= 320
    ? 150
    : version >= 310
    ? 140
    : 120;
  const head = `#version ${glsl}${traits.map((trait) => `\n#define ${trait}`).join("")}`;
  if (glsl !== 120) return { vert: head + VERTEX, frag: head + FRAGMENT };
  const old = "\n#define texture texture2D\n#define fragment gl_FragColor";
  return {
    vert: head + VERTEX.replace(/^in /gm, "attribute ").replace(/^out /gm, "varying "),
    frag: head + old + FRAGMENT.replace(/^in /gm, "varying ").replace(/^out .*/m, ""),
  };
}

const programs = new PerShareGroup(() => new Map<string, Program>());

/** The program for a draw with these traits. All models share it. */
export function programFor(state: GlState, traits: readonly Trait[]): Program {
  const made = programs.get(state);
  const key = traits.join();
  if (!made.has(key)) {
    const shaders = shadersFor(state.features, traits);
    made.set(key, new Program({ name: "model", shaders, attr: LOCATIONS }));
  }
  return made.get(key)!;
}
