// Drags a point through ever finer waves, as a comb drags ink on water.
vec2 comb(vec2 p, float time) {
  for (float i = 1.0; i < 7.0; i++) {
    p += 0.55 / i * sin(1.35 * i * p.yx + vec2(0.9, 2.3) * i + 0.25 * time);
  }
  return p;
}
