/** JSON whose faults are told with their line and column. @module */
import { SandboxError } from "../../base/errors.ts";
import { excerpt } from "../glsl/lines.ts";

/** The longest start of a value that is not an array, an object or a string. */
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** Where the string that opens at `start` closes, or where it goes wrong. */
export function endOfString(text: string, start: number): number {
  let at = start + 1;
  for (; at < text.length && text[at] !== '"' && text[at]! >= " "; at++) {
    if (text[at] !== "\\") continue;
    if (!/^(["\\/bfnrt]|u[\da-fA-F]{4})/.test(text.slice(at + 1, at + 6))) break;
    at++;
  }
  return at;
}

/** The offset of the first fault, and what should be there. V8 tells the place of only some. */
function findFault(text: string): [number, string] {
  const closers: string[] = [];
  let wanted: "value" | "name" | "colon" | "comma" = "value";
  let mayClose = false;
  for (let at = 0;; at++) {
    while (at < text.length && " \t\n\r".includes(text[at]!)) at++;
    const [character, closer] = [text[at], closers.at(-1)];
    const closes = closer && character === closer && (mayClose || wanted === "comma");
    mayClose = false;
    if (closes) {
      closers.pop();
      wanted = "comma";
    } else if (wanted === "comma") {
      if (!closer) return [at, "the end of the text"];
      if (character !== ",") return [at, `"," or "${closer}"`];
      wanted = closer === "}" ? "name" : "value";
    } else if (wanted === "colon") {
      if (character !== ":") return [at, '":"'];
      wanted = "value";
    } else if (character === '"') {
      at = endOfString(text, at);
      if (text[at] !== '"') return [at, text[at] === "\\" ? "a valid escape" : "a closing quote"];
      wanted = wanted === "name" ? "colon" : "comma";
    } else if (wanted === "name") return [at, "a name in double quotes"];
    else if (character === "{" || character === "[") {
      closers.push(character === "{" ? "}" : "]");
      wanted = character === "{" ? "name" : "value";
      mayClose = true;
    } else {
      SCALAR.lastIndex = at;
      if (!SCALAR.test(text)) return [at, "a value"];
      at = SCALAR.lastIndex - 1;
      wanted = "comma";
    }
  }
}

/** Parses decoded text, which starts at line `firstLine` of the file `label`. */
export function parseJson(text: string, label: string, firstLine = 1): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const [found, wanted] = findFault(text);
    const ended = found >= text.length;
    const at = ended ? text.trimEnd().length : found;
    const before = text.slice(0, at).split("\n");
    const number = firstLine + before.length - 1;
    const row = text.slice(at - before.at(-1)!.length).split("\n", 1)[0]!;
    const why = `${ended ? "the JSON ends early" : "this is not JSON"}: expected ${wanted}`;
    const line = { file: label, number, text: row, code: row };
    const place = excerpt(line, before.at(-1)!.length + 1, why);
    throw new SandboxError("bad-effect", `Cannot read "${label}"\n${place}`, { cause });
  }
}
