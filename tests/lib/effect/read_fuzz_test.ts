/** Whatever is in an effect's file, reading it gives a plan or a `SandboxError`. */
import { parseJson } from "../../../lib/effect/json.ts";
import { Effect } from "../../../mod.ts";
import { allowingRefusal, assert, assertFails } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";
import { tempDir } from "../../support/files.ts";
import { first, image, shadertoy } from "./support.ts";

const SHADER = shadertoy({
  Common: ["#define ONE 1.0"],
  A: [image(first(0)), "A", "keyboard", { from: "texture", file: "a.png" }],
  Cube: ["", "Cube"],
  Image: [image(first(0)), "A", "mic"],
}, "api");

const VIEWER = `uniform sampler2D u_buffer0; // 0.5
uniform sampler2D backbuffer;
void main() {
#if defined(BUFFER_0) || defined(DOUBLE_BUFFER_1)
  gl_FragColor = texture2D(backbuffer, vec2(0));
#endif
}`;

/** `text` with a few pieces replaced. */
function damaged(text: string) {
  const piece = fc.oneof(fc.string({ maxLength: 3 }), fc.constantFrom(...'{}[]",:\\\n#'));
  const edit = fc.tuple(fc.nat(text.length), fc.nat(6), piece);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text)
  );
}

function assertReads(options: { source: string } | { filename: string }) {
  const passes = allowingRefusal(() => new Effect({ ...options, onWarning() {} }).passes);
  if (passes) assert.equal(passes.at(-1), "Image");
}

/** Each object in `value` with each of its keys. */
function placesIn(value: unknown): [Record<string, unknown>, string][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) => [
    [value as Record<string, unknown>, key],
    ...placesIn(member),
  ]);
}

Deno.test("fuzz: a value of any type, anywhere in Shadertoy's JSON", () => {
  const value = fc.option(fc.jsonValue({ maxDepth: 2 }), { nil: undefined });
  fc.assert(
    fc.property(fc.nat(placesIn(SHADER).length - 1), value, (place, replacement) => {
      const shader = structuredClone(SHADER);
      const [parent, key] = placesIn(shader)[place]!;
      parent[key] = replacement;
      assertReads({ source: JSON.stringify(shader) });
    }),
    seeded(400),
  );
});

Deno.test("fuzz: a fault in JSON is placed where V8 places it", () => {
  fc.assert(
    fc.property(damaged('{"a":[1,-2.5e3,true,null,{}],"b\\u00e9\\n":{"c":[[],"x"]}}'), (text) => {
      try {
        JSON.parse(text);
      } catch (error) {
        const { message } = assertFails(() => parseJson(text, "a"), "bad-effect", /a:\d+:\d+: /);
        const position = /at position (\d+)/.exec(String(error))?.[1];
        if (position === undefined || text.includes("\n")) return;
        // We point at the start of a bad escape or number, and V8 into it.
        const gap = Number(position) - (Number(/a:1:(\d+)/.exec(message)![1]) - 1);
        assert.ok(gap >= 0 && gap <= 6, `${error}\n${message}`);
      }
    }),
    seeded(400),
  );
});

Deno.test("fuzz: damaged text in each format", () => {
  using dir = tempDir({ "bufferA.glsl": "" });
  fc.assert(
    fc.property(
      damaged(JSON.stringify(SHADER)),
      damaged(VIEWER),
      damaged("// iChannel0: Buffer A, nearest\n// iChannel3: sky.png, cube"),
      (json, viewer, tab) => {
        assertReads({ source: json });
        assertReads({ source: viewer });
        dir.write("image.glsl", tab);
        assertReads({ filename: dir.path });
      },
    ),
    seeded(40),
  );
});
