/*{
  "ISFVSN": "2",
  "DESCRIPTION": "A tree is a trunk that carries three small copies of the last frame's tree",
  "INPUTS": [{ "NAME": "spread", "TYPE": "float", "DEFAULT": 0.6, "MIN": 0.2, "MAX": 1.0 }],
  "PASSES": [{ "TARGET": "tree", "PERSISTENT": true, "FLOAT": true }, {}]
}*/
#define SHAPE vec2(RENDERSIZE.x / RENDERSIZE.y, 1.0)
const vec2 ROOT = vec2(0.5, 0.1);

vec4 over(vec4 front, vec4 back) { return front + back * (1.0 - front.a); }

// Each copy is mirrored and tinted a little, so bark turns to blossom towards the twigs.
vec4 branch(vec2 p, float height, float angle, float size, vec3 tint) {
  angle += 0.04 * sin(1.3 * TIME) + 0.02 * sin(2.1 * TIME + 30.0 * height);
  p = mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * (p - vec2(0.0, height)) / size;
  vec2 uv = vec2(-p.x, p.y) / SHAPE + ROOT;
  vec4 copy = uv == clamp(uv, 0.0, 1.0) ? IMG_NORM_PIXEL(tree, uv) : vec4(0.0);
  return vec4(copy.rgb + (tint * copy.a - copy.rgb) * (0.03 + 0.7 * copy.r), copy.a) * (1.0 - 0.1 * copy.r);
}

void main() {
  vec2 p = (isf_FragNormCoord - ROOT) * SHAPE;
  if (PASSINDEX == 0) {
    float edge = length(p - vec2(0.0, clamp(p.y, 0.0, 0.27))) - 0.017 + 0.02 * p.y;
    vec4 trunk = vec4(0.05, 0.03, 0.06, 1.0) * clamp(0.5 - edge * RENDERSIZE.y, 0.0, 1.0);
    vec4 left = branch(p, 0.27, -0.75 * spread, 0.69, vec3(1.0, 0.45, 0.62));
    vec4 right = branch(p, 0.27, 0.65 * spread, 0.64, vec3(1.1, 0.95, 0.9));
    vec4 low = branch(p, 0.19, 1.75 * spread, 0.49, vec3(1.0, 0.4, 0.5));
    gl_FragColor = over(trunk, over(low, over(left, right)));
  } else {
    vec3 sky = mix(vec3(1.4, 0.8, 0.4), vec3(0.06, 0.12, 0.32), 1.0 - exp(-4.5 * isf_FragNormCoord.y));
    float hill = clamp((0.01 - 0.12 * p.x * p.x - p.y) * RENDERSIZE.y, 0.0, 1.0);
    gl_FragColor = over(IMG_THIS_PIXEL(tree), vec4(mix(sky, vec3(0.05, 0.03, 0.06), hill), 1.0));
  }
}
