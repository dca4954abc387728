import { SandboxError } from "../../../base/errors.ts";
import { Font } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";
import { glTest } from "../../support/gl.ts";
import { assertAlike, shoot, usePixels } from "./canvas.ts";
import { KINDS } from "./shapes.ts";

const REFUSALS = ["limit", "invalid-option"];
const magnitude = fc.constantFrom(5e-324, 1e-9, 0.3, 1, 17, 5000, 2 ** 32, 1e30, 1.7e308);
const number = fc.oneof(magnitude, magnitude.map((value) => -value), fc.constant(0));

const font = fc.record({
  type: fc.constantFrom(...KINDS),
  faceSize: fc.oneof(magnitude, fc.constant(12)),
  depth: magnitude,
  outset: number,
}, { requiredKeys: ["type"] });

const options = fc.record({
  x: number,
  y: number,
  xAlign: number,
  yAlign: number,
  monospace: magnitude,
  letterSpacing: number,
  lineHeight: number,
  wrap: magnitude,
  scale: number,
  w: number,
  h: number,
}, { requiredKeys: [] });

glTest("extreme numbers draw or are refused, and leave later text as it was", async (ctx) => {
  usePixels();
  const later = () => shoot(() => new Font().render("A"));
  const expected = later();
  const text = fc.string({ unit: fc.constantFrom(..."Ao \n\t😀"), maxLength: 6 });
  await fc.assert(
    fc.property(font, text, options, (font, text, options) => {
      try {
        using made = new Font(font);
        made.render(text, options);
      } catch (error) {
        if (!(error instanceof SandboxError) || !REFUSALS.includes(error.code)) throw error;
      }
      assert.deepEqual(ctx.getErrors(), []);
      assertAlike(later(), expected, "later text", 0);
    }),
    seeded(300),
  );
});
