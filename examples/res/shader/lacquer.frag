#version 120
#include "dusk.glsl"

varying vec3 normal, view;

void main() {
  vec3 n = normalize(normal), ray = normalize(view), bounce = reflect(ray, n);
  vec3 light = vec3(0.10, 0.09, 0.20) * (1.0 + 0.6 * n.y);
  light += vec3(2.1, 1.95, 1.9) * max(dot(n, vec3(-0.42, 0.62, 0.66)), 0.0);
  light += 2.6 * SUNLIGHT * max(dot(n, normalize(SUN + vec3(0.9, 0.3, 0.5))), 0.0);
  vec3 color = pow(gl_Color.rgb, vec3(2.2)) * light + 6.0 * pow(gl_FrontMaterial.emission.rgb, vec3(2.2));
  color += sky(vec3(bounce.x, abs(bounce.y), bounce.z)) * (0.1 + pow(1.0 - abs(dot(n, ray)), 3.0));
  gl_FragColor = vec4(toScreen(color), 1.0);
}
