#version 120
#include "waves.glsl"

uniform vec3 inks[4];
uniform vec2 size;
uniform float time;

void main() {
  vec2 p = comb((gl_FragCoord.xy - 0.5 * size) / size.y * 3.0, time);
  float band = 0.5 + 0.5 * sin(1.5 * p.x + 2.1 * p.y);
  vec3 color = mix(inks[0], inks[1], smoothstep(0.05, 0.6, band));
  color = mix(color, inks[2], smoothstep(0.62, 0.8, band));
  color = mix(color, inks[3], smoothstep(0.88, 0.98, band));
  gl_FragColor = vec4(color * (0.93 + 0.07 * sin(60.0 * band)), 1.0);
}
