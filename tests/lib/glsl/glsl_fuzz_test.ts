import { assemble } from "../../../lib/glsl/assemble.ts";
import { DeclaredNames } from "../../../lib/glsl/declared_names.ts";
import { splitLines } from "../../../lib/glsl/lines.ts";
import { explainLog } from "../../../lib/glsl/log.ts";
import { stageOfCode } from "../../../lib/glsl/stages.ts";
import { allowingRefusal, assert } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";
import { tempDir } from "../../support/files.ts";

const PIECES = [
  ...['\n#include "a"\n', '\n#include "b"\n', "\n#include <c>\n", "#include", '\n#include "\0"\n'],
  ...[
    "\n#pragma once\n",
    "\n#if 0\n",
    "\n#endif\n",
    "\n#version 330\n",
    "\n#define X ",
    "\n#line 9\n",
  ],
  ...[
    "/*",
    "*/",
    "//",
    "\\",
    '"',
    "\n",
    "\r\n",
    " ",
    "é",
    "\ufeff",
    "uniform ",
    "x",
    "[",
    "]",
    "{",
    ";",
  ],
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" }).map((pieces) =>
  pieces.join("")
);

Deno.test("any files assemble or are refused, and each line knows its origin", async () => {
  using dir = tempDir();
  const check = (a: string, b: string | Uint8Array): void => {
    const files = {
      [dir.write("a", a)]: splitLines(a, "a"),
      [dir.write("b", b)]: splitLines(b, "b"),
    };
    allowingRefusal(() => {
      for (const line of assemble({ label: "a", filename: `${dir.path}/a` })) {
        assert.equal(line.text, files[line.file]![line.number - 1]!.text);
        assert.doesNotMatch(line.code, /^\s*#\s*include\b|\n|\0/);
        new DeclaredNames(line.code).declares("x[1].x");
      }
    });
  };
  await fc.assert(fc.property(text, fc.oneof(text, fc.uint8Array()), check), seeded(1500));
});

Deno.test("any compile log gives a message", async () => {
  const number = fc.constantFrom(0, 1, 2, 99, 1e20);
  const row = fc.tuple(number, number, fc.string()).map(([line, column, rest]) =>
    `0:${line}(${column}): error: ${rest}`
  );
  await fc.assert(
    fc.property(text, fc.array(fc.oneof(row, fc.string())), (source, rows) => {
      assert.match(explainLog(rows.join("\n"), splitLines(source, "a")), /\S/);
    }),
    seeded(500),
  );
});

Deno.test("no pattern takes quadratic time on a megabyte of one token", () => {
  for (const piece of [...PIECES, "/*\n*/", "uniform a{", "a[", "out ", "#", "layout "]) {
    const source = `uniform ${piece.repeat(2 ** 20 / piece.length)}`;
    const code = splitLines(source, "a").map((line) => line.code).join("\n");
    assert.equal(stageOfCode(code), undefined);
    assert.equal(new DeclaredNames(code).declares("absent"), false);
  }
});
