// The light of the demo: an evening sky, which everything else reflects.
const vec3 SUN = vec3(0.33, 0.02, -0.943769);
const vec3 SUNLIGHT = vec3(1.0, 0.52, 0.22);

vec3 sky(vec3 ray) {
  float height = max(ray.y, 0.0), toSun = max(dot(ray, SUN), 0.0);
  vec3 color = vec3(0.002, 0.005, 0.022);
  color += vec3(0.055, 0.022, 0.15) * exp(-height * 8.0);
  color += vec3(0.85, 0.13, 0.10) * exp(-height * 19.0) * (0.08 + pow(toSun, 9.0));
  return color + SUNLIGHT * (0.3 * pow(toSun, 110.0) + 1.0 * pow(toSun, 600.0));
}

vec3 toScreen(vec3 light) {
  return pow(1.0 - exp(-1.5 * light), vec3(1.0 / 2.2));
}
