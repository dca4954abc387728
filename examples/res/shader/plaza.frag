#version 120
#include "dusk.glsl"

uniform sampler2D tiles, mirror;
uniform vec3 eye;
uniform float time;
varying vec2 place;
varying vec3 view;

float stars(vec3 ray) {
  vec2 grid = vec2(atan(ray.x, -ray.z), ray.y) * 46.0;
  vec3 chance = fract(sin(dot(floor(grid), vec2(12.9898, 78.233))) * vec3(437.58, 913.17, 271.83));
  float spot = smoothstep(0.06, 0.0, distance(fract(grid), 0.15 + 0.7 * chance.xy));
  return spot * pow(chance.z, 14.0) * smoothstep(0.08, 0.3, ray.y) * (2.0 + sin(time + chance.x * 40.0));
}

void main() {
  vec3 ray = normalize(view);
  float reach = eye.y / max(-ray.y, 0.002);
  vec2 ground = (eye.xz + ray.xz * reach + vec2(time * 0.5, 0.0)) * 0.2;
  vec3 glaze = pow(texture2D(tiles, ground).rgb, vec3(2.2));

  // The floor mirrors what is above it, the more so the flatter we look at it.
  vec3 up = vec3(ray.x, abs(ray.y), ray.z);
  float sun = smoothstep(0.9990, 0.9991, dot(up, SUN));
  vec3 above = sky(up) + sun * vec3(3.0, 1.7, 0.7) * exp(min(ray.y, 0.0) * 60.0);
  vec4 thing = texture2D(mirror, place + vec2(0.0, (glaze.g - 0.3) * 0.004));
  float gloss = 0.22 + 0.6 * pow(1.0 - up.y, 22.0);
  vec3 floorLight = glaze * vec3(0.30, 0.27, 0.38) * exp(-reach * 0.17);
  floorLight += mix(above, pow(thing.rgb, vec3(2.2)) * vec3(0.62, 0.48, 0.66), thing.a) * gloss;

  vec3 light = mix(floorLight, above + stars(ray), smoothstep(-0.002, 0.0, ray.y));
  float dither = fract(dot(gl_FragCoord.xy, vec2(0.7549, 0.5698))) / 255.0;
  gl_FragColor = vec4(toScreen(light) + dither, 1.0);
}
