import { Font } from "../../../lib/font/font.ts";
import { assert, assertFails } from "../../support/assert.ts";
import * as make from "./fixtures.ts";
import { appleKern, gpos, gposClasses, gposPair, ID, kern, lookup, type Pair } from "./fixtures.ts";

/** The kerning of each two-letter text, in a face with the `extra` tables. */
function kerningOf(extra: Record<string, Uint8Array>, ...texts: string[]): number[] {
  const font = new Font({ data: make.ttf(extra), faceSize: 1000 });
  return texts.map((text) => font.advance(text) - 1200);
}

const av = (value: number): Pair => [ID.A, ID.V, value];
const LIST = make.pairList([av(-70), [ID.V, ID.A, -30]]);

Deno.test("the kern table is read with either header and in each format", () => {
  const grids = [appleKern([2, make.KERN_GRID]), appleKern([3, make.KERN_INDEXED])];
  for (const table of [kern([1, LIST]), appleKern([0, LIST]), ...grids]) {
    assert.deepEqual(kerningOf({ kern: table }, "AV", "VA", "AA", "OV"), [-70, -30, 0, 0]);
  }
});

Deno.test("kern subtables add up or override, and those for other directions are skipped", () => {
  const more = make.pairList([av(-5)]);
  assert.deepEqual(kerningOf({ kern: kern([1, LIST], [1, more]) }, "AV"), [-75]);
  assert.deepEqual(kerningOf({ kern: kern([1, LIST], [9, more]) }, "AV", "VA"), [-5, -30]);
  assert.deepEqual(kerningOf({ kern: kern([0, LIST], [5, LIST], [1, more]) }, "AV"), [-5]);
  assert.deepEqual(kerningOf({ kern: appleKern([0x8000, LIST], [0, more]) }, "AV"), [-5]);
});

Deno.test("a kern subtable whose length overflows is read whole, and so is the next", () => {
  const filler = Array.from({ length: 12_000 }, (_, i): Pair => [0, i, 1]);
  const table = kern([1, make.pairList([...filler, av(-70)])], [1, make.pairList([av(-5)])]);
  assert.deepEqual(kerningOf({ kern: table }, "AV"), [-75]);
});

Deno.test("GPOS kerns by pair, by class and through extensions", () => {
  const [pair, classes] = [gposPair(av(-80)), gposClasses(av(-80))];
  for (const each of [lookup([pair]), lookup([classes]), make.extension(classes)]) {
    const GPOS = gpos({ latn: [0] }, [each]);
    assert.deepEqual(kerningOf({ GPOS }, "AV", "VA", "AO"), [-80, 0, 0]);
  }
});

Deno.test("GPOS lookups add up, and in each the first subtable that has the pair decides", () => {
  const exceptions = lookup([gposPair(av(-10)), gposClasses(av(-80))]);
  const fallsThrough = lookup([gposPair([ID.A, ID.O, -3]), gposClasses(av(-200))]);
  const GPOS = gpos({ latn: [0, 1, 0] }, [exceptions, fallsThrough]);
  assert.deepEqual(kerningOf({ GPOS }, "AV", "AO"), [-210, -3]);
});

Deno.test("GPOS lookups are picked by the script of the text", () => {
  const lookups = [av(-80), [ID.Г, ID["-"], -40], [ID["+"], ID["-"], -20], av(-1)]
    .map((pair) => lookup([gposPair(pair as Pair)]));
  const GPOS = gpos({ DFLT: [3], cyrl: [1], latn: [0, 2] }, lookups);
  assert.deepEqual(kerningOf({ GPOS }, "AV", "Г-", "+-"), [-80, -40, -20]);
  assert.deepEqual(kerningOf({ GPOS: gpos({ DFLT: [1, 3] }, lookups) }, "AV", "Г-"), [-1, -40]);
});

Deno.test("the kern table serves only where GPOS has no kerning", () => {
  const lookups = [lookup([gposPair(av(-80))])];
  const withGpos = (GPOS: Uint8Array) => kerningOf({ GPOS, kern: kern([1, LIST]) }, "AV", "VA");
  assert.deepEqual(withGpos(gpos({ latn: [0] }, lookups)), [-80, 0]);
  assert.deepEqual(withGpos(gpos({ latn: [0] }, lookups, "mark")), [-70, -30]);
  assert.deepEqual(withGpos(gpos({ cyrl: [0] }, lookups)), [-70, -30]);
  assert.deepEqual(withGpos(gpos({ latn: [0] }, lookups).subarray(0, 20)), [-70, -30]);
});

Deno.test("kerning that would take endless work is refused", () => {
  const wide = make.bytes(2, 0, 30_000, new Uint8Array(60_000));
  const lookups = make.withChildren(([at]) => [10, Array(10).fill(at)], [wide]);
  const small = gpos({ latn: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] }, []);
  const GPOS = make.bytes(small.subarray(0, -2), lookups);
  assertFails(() => kerningOf({ GPOS }), "limit", "200000 entries");
});
