import * as library from "../mod.ts";
import * as webgl from "../webgl.ts";
import { API_PATH, describeApi } from "../tools/generate_api.ts";
import { assert } from "./support/assert.ts";

const held = Deno.readTextFileSync(API_PATH).split("\n");

Deno.test("the public API is the one in the snapshot", () => {
  const now = describeApi().split("\n");
  const nameOf = (line: string) => /^[^\s:<?]*/.exec(line)![0];
  const names = new Set(now.map(nameOf));
  const gone = held.filter((line) => !names.has(nameOf(line)));
  assert.deepEqual(gone, [], "programs that use these could break");
  const added = now.filter((line) => !held.includes(line));
  assert.deepEqual(added, [], "if these are to be kept for good, run tools/generate_api.ts");
});

Deno.test("the snapshot has every value that is exported, and no `any`", () => {
  const heads = new Set(held.map((line) => /^(v1\.|webgl\.)?\w+/.exec(line)?.[0]));
  const names = [
    ...Object.keys(library),
    ...Object.keys(library.v1).map((name) => `v1.${name}`),
    ...Object.keys(webgl).map((name) => `webgl.${name}`),
  ];
  assert.deepEqual(names.filter((name) => !heads.has(name)), ["v1"]);
  assert.deepEqual(held.filter((line) => /\bany\b/.test(line)), []);
});
