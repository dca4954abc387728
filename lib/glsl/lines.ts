import { decodeText } from "../../base/text.ts";
import { blank, directiveOf } from "./preprocessor.ts";

/** A line of GLSL, and where it came from. */
export interface Line {
  /** The file, as messages name it. */
  readonly file: string;
  /** Counted from 1. */
  readonly number: number;
  /** What the author wrote. */
  readonly text: string;
  /** What the driver gets: comments are blanks, so that the columns are the same. */
  readonly code: string;
  /** The line that a transform made this one from. */
  readonly origin?: Line;
  /** The column in `text` for one that the driver reports, if the driver's text is laid out anew. */
  readonly columnOf?: (reported: number) => number;
}

/** The longest piece of a line that an error shows. */
const EXCERPT_WIDTH = 120;

/** A message with its place, the line, and a caret if the column is known. Columns count from 1. */
export function excerpt(line: Line, column: number | undefined, message: string): string {
  const long = line.text.length > EXCERPT_WIDTH;
  const start = long ? Math.max(0, (column ?? 0) - EXCERPT_WIDTH / 2) : 0;
  const shown = line.text.slice(start, start + EXCERPT_WIDTH).replace(/\p{Cc}/gu, " ").trimEnd();
  const rows = [
    `  ${line.file}:${line.number}${column ? `:${column}` : ""}: ${message}`,
    `  ${line.number} | ${shown}`,
  ];
  if (column) {
    rows.push(`  ${" ".repeat(`${line.number}`.length)} | ${"^".padStart(column - start)}`);
  }
  return rows.join("\n");
}

/** Blanks the comments in `text`. Drivers disagree on what may be in one, and on counting lines. */
function blankComments(text: string): string {
  // An include's name may hold "//" or "/*", and a backslash continues a line comment.
  const pieces =
    /^[ \t]*#[ \t]*include[ \t]*(?:"[^"\n]*"|<[^>\n]*>)|\/\/[^]*?(?<!\\)$|\/\*[^]*?(?:\*\/|$(?![^]))/gm;
  let keptEnd = -1;
  /** Whether `at` is in a directive, which a backslash or a kept comment carries past a line end. */
  const isInMacro = (at: number): boolean => {
    let start = text.lastIndexOf("\n", at) + 1;
    while (start > keptEnd && text[start - 2] === "\\") {
      start = text.lastIndexOf("\n", start - 2) + 1;
    }
    return start < keptEnd || ["define", "if", "elif"].includes(directiveOf(text.slice(start, at)));
  };
  return text.replace(pieces, (piece, at: number) => {
    if (piece[0] !== "/") return piece;
    if (piece[1] === "/") return blank(piece);
    if (piece.length < 4 || !piece.endsWith("*/")) return `/*${blank(piece.slice(2))}`;
    if (!piece.includes("\n")) return blank(piece);
    // Bare line ends would cut a macro short, so there the comment stays, emptied.
    if (!isInMacro(at)) return blank(piece);
    keptEnd = at + piece.length;
    return `/*${blank(piece.slice(2, -2))}*/`;
  });
}

/** The lines of a file as people save it. */
export function splitLines(source: string | Uint8Array, file: string): Line[] {
  const text = decodeText(source).replace(/[\u2028\u2029]/g, " ");
  // A NUL would end the C string, and the rest would be lost in silence.
  const code = blankComments(text).replaceAll("\0", "@").split("\n");
  return text.split("\n").map((text, i) => ({ file, number: i + 1, text, code: code[i]! }));
}

/** The text that the driver gets. */
export function joinLines(lines: readonly Line[]): string {
  return lines.map(({ code }) => `${code}\n`).join("");
}
