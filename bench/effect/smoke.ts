/** A Shadertoy shader in three passes: smoke that drifts, a blur of it, and the picture. */

/** The code of Buffer A, Buffer B and Image. Channel 0 is Buffer A, and channel 1 is Buffer B. */
export const PASSES = [
  `void mainImage(out vec4 color, in vec2 at) {
    vec2 uv = at / iResolution.xy;
    vec4 source = 0.5 + 0.5 * sin(vec4(9, 13, 17, 0) * uv.x + 7.0 * uv.y + iTime);
    vec4 last = texture(iChannel0, uv + 0.004 * sin(11.0 * uv.yx + iTime));
    color = iFrame == 0 ? source : mix(last, source, 0.02);
  }`,
  `void mainImage(out vec4 color, in vec2 at) {
    color = vec4(0);
    for (int i = -2; i <= 2; i++) color += 0.2 * texture(iChannel0, (at + float(3 * i)) / iResolution.xy);
  }`,
  `void mainImage(out vec4 color, in vec2 at) {
    vec2 uv = at / iResolution.xy;
    color = vec4(0.6 * texture(iChannel0, uv).rgb + 0.4 * texture(iChannel1, uv).gbr, 1);
  }`,
] as const;

const input = (channel: number) => ({
  channel,
  id: 257 + channel,
  ctype: "buffer",
  sampler: { filter: "linear", wrap: "clamp" },
});

/** The same as the site's JSON. */
export const SOURCE: string = JSON.stringify({
  renderpass: [
    { type: "buffer", code: PASSES[0], inputs: [input(0)], outputs: [{ id: 257 }] },
    { type: "buffer", code: PASSES[1], inputs: [input(0)], outputs: [{ id: 258 }] },
    { type: "image", code: PASSES[2], inputs: [input(0), input(1)], outputs: [{ id: 37 }] },
  ],
});
