/**
 * Joins a shader and its includes into one text. No `#line` goes in, since its meaning differs
 * between GLSL versions and between drivers; each line remembers its origin instead.
 *
 * @module
 */
import { type ErrorCode, SandboxError } from "../../base/errors.ts";
import { readFile } from "../../base/files.ts";
import { nodePath } from "../../deps.ts";
import { stampBeforeReading } from "../files/file_stamp.ts";
import { excerpt, type Line, splitLines } from "./lines.ts";
import { directiveOf, nestingOf } from "./preprocessor.ts";

/** How deep includes may nest. */
export const MAX_INCLUDE_DEPTH = 64;
/** The most characters in a shader, counting a file each time that it is included. */
export const MAX_SHADER_LENGTH = 2 ** 24;
/** The most lines in a shader, counted in the same way. */
export const MAX_SHADER_LINES = 500_000;

/** Where a shader's text comes from. */
export interface ShaderText {
  /** The shader, as messages name it. */
  readonly label: string;
  readonly source?: string | undefined;
  readonly filename?: string | undefined;
  readonly prefix?: string | undefined;
  readonly suffix?: string | undefined;
  /** Where to look for an include that is not beside the file that asks for it. */
  readonly includePaths?: readonly string[] | undefined;
}

const ONCE = /^\s*#\s*pragma\s+once\s*$/;

/** A path as messages show it: relative to the working folder, if it lies in that. */
export function displayPath(path: string): string {
  const folder = `${Deno.cwd()}/`;
  return path.startsWith(folder) ? path.slice(folder.length) : path;
}

class Assembler {
  readonly #text: ShaderText;
  readonly #stamps: Map<string, string>;
  readonly #files = new Map<string, Line[] | undefined>();
  /** The files that are being included, outermost first. */
  readonly #open: string[] = [];
  readonly #guards = new Map<string, string>();
  readonly #extensions: Line[] = [];
  readonly #body: Line[] = [];
  #version: Line | undefined;
  #conditionals = 0;
  #length = 0;
  #lineCount = 0;

  constructor(text: ShaderText, stamps: Map<string, string>) {
    this.#text = text;
    this.#stamps = stamps;
  }

  run(): Line[] {
    const { label, source, filename, prefix, suffix } = this.#text;
    const path = filename === undefined ? undefined : nodePath().resolve(filename);
    const folder = path === undefined ? undefined : nodePath().dirname(path);
    const main = source === undefined ? this.#read(path!) : this.#split(source, label);
    if (prefix) this.#add(this.#split(prefix, "<prefix>"), folder);
    const prefixVersion = this.#version;
    this.#version = undefined;
    if (source === undefined) this.#open.push(path!);
    this.#add(main, folder);
    if (suffix) this.#add(this.#split(suffix, "<suffix>"), folder);
    const version = this.#version ?? prefixVersion;
    return [...version ? [version] : [], ...this.#extensions, ...this.#body];
  }

  #refuse(code: ErrorCode, line: Line, why: string): never {
    const place = excerpt(line, undefined, why);
    throw new SandboxError(code, `Cannot compile "${this.#text.label}"\n${place}`);
  }

  #checkSize(length: number, lineCount: number): void {
    if (length <= MAX_SHADER_LENGTH && lineCount <= MAX_SHADER_LINES) return;
    throw new SandboxError(
      "limit",
      `Cannot compile "${this.#text.label}": with its includes it is past the limit of ` +
        `${MAX_SHADER_LINES} lines or ${MAX_SHADER_LENGTH} characters`,
    );
  }

  #split(source: string | Uint8Array, file: string): Line[] {
    let lineCount = 0;
    for (const unit of source) if (unit === "\n" || unit === 10) lineCount++;
    this.#checkSize(source.length, lineCount);
    return splitLines(source, file);
  }

  #read(path: string): Line[] {
    this.#stamps.set(path, stampBeforeReading(path));
    return this.#split(readFile(path, MAX_SHADER_LENGTH), displayPath(path));
  }

  #readIfThere(path: string, line: Line): Line[] | undefined {
    if (this.#files.has(path)) return this.#files.get(path);
    let lines: Line[] | undefined;
    try {
      lines = this.#read(path);
    } catch (error) {
      if (!(error instanceof SandboxError)) throw error;
      if (error.code !== "not-found") this.#refuse(error.code, line, error.message);
    }
    this.#files.set(path, lines);
    return lines;
  }

  #add(lines: readonly Line[], folder: string | undefined): void {
    let unclosed: Line | undefined;
    for (const line of lines) {
      this.#checkSize(this.#length += line.text.length + 1, ++this.#lineCount);
      const directive = directiveOf(line.code);
      this.#conditionals += nestingOf(directive);
      if (line.code.includes("*/")) unclosed = undefined;
      if (line.code.includes("/*") && directive !== "include") unclosed = line;

      // GLSL wants #version first and #extension before any code, which a prefix would upset.
      if (directive === "include") this.#include(line, folder);
      else if (directive === "version" && !this.#conditionals) this.#version ??= line;
      else if (directive === "extension" && !this.#conditionals) this.#extensions.push(line);
      else if (directive !== "line" && !ONCE.test(line.code)) this.#body.push(line);
    }
    if (unclosed) this.#refuse("shader-compile", unclosed, "this comment is never closed");
  }

  #include(line: Line, folder: string | undefined): void {
    const name = /^\s*#\s*include\s*(?:"([^"]+)"|<([^>]+)>)[\s;]*$/.exec(line.code)?.slice(1).join(
      "",
    );
    if (!name) return this.#refuseIfLive("shader-compile", line, 'expected #include "file"');
    const folders = [...folder ? [folder] : [], ...this.#text.includePaths ?? []];
    if (!folders.length) folders.push(".");
    for (const each of folders) {
      const path = nodePath().resolve(each, name.replaceAll("\\", "/"));
      const lines = this.#readIfThere(path, line);
      if (lines) return this.#enter(path, lines, line);
    }
    const searched = [...new Set(folders)].map((each) => `"${displayPath(each)}"`).join(" or ");
    const why = `cannot find "${name}" in ${searched}`;
    this.#refuseIfLive("not-found", line, why);
  }

  #refuseIfLive(code: ErrorCode, line: Line, why: string): void {
    if (!this.#conditionals) this.#refuse(code, line, why);
    // Only the preprocessor knows whether this branch is taken.
    this.#body.push({ ...line, code: `#error ${why.replace(/[^ -~]|[*\\]/g, "?")}` });
  }

  #enter(path: string, lines: readonly Line[], from: Line): void {
    const once = lines.some(({ code }) => ONCE.test(code));
    if (this.#open.includes(path)) {
      if (once) return;
      const circle = [...this.#open.slice(this.#open.indexOf(path)), path].map(displayPath);
      this.#refuse("cycle", from, `the includes form a cycle: ${circle.join(" → ")}`);
    }
    if (this.#open.length > MAX_INCLUDE_DEPTH) {
      this.#refuse("limit", from, `includes nest more than ${MAX_INCLUDE_DEPTH} deep`);
    }
    // A guard, and not a skip, because the first include may be in a branch that is not taken.
    if (once) {
      const guard = this.#guards.get(path) ?? `GLSANDBOX_ONCE_${this.#guards.size}`;
      this.#guards.set(path, guard);
      this.#body.push({ ...from, code: `#ifndef ${guard}` }, { ...from, code: `#define ${guard}` });
    }
    this.#open.push(path);
    this.#add(lines, nodePath().dirname(path));
    this.#open.pop();
    if (once) this.#body.push({ ...from, code: "#endif" });
  }
}

/**
 * The lines that the driver is to get. Each file that is read or looked for is noted in `stamps`,
 * also if this throws, so that a watcher knows what to wait for.
 */
export function assemble(text: ShaderText, stamps: Map<string, string> = new Map()): Line[] {
  return new Assembler(text, stamps).run();
}
