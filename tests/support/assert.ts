/** The one place that tests take their assertions from. */
import assert from "node:assert/strict";
import { type ErrorCode, SandboxError } from "../../base/errors.ts";

export { assert };

function expectError(error: unknown, code: ErrorCode, words: (string | RegExp)[]): SandboxError {
  if (!(error instanceof SandboxError)) throw error;
  assert.equal(error.code, code, `expected [${code}], got [${error.code}] ${error.message}`);
  for (const word of words) {
    if (typeof word !== "string") assert.match(error.message, word);
    else assert.ok(error.message.includes(word), `"${word}" is not in: ${error.message}`);
  }
  return error;
}

/** Asserts that `action` throws a `SandboxError` with this code, whose message has `words`. */
export function assertFails(action: () => unknown, code: ErrorCode, ...words: (string | RegExp)[]) {
  try {
    action();
  } catch (error) {
    return expectError(error, code, words);
  }
  return assert.fail(`expected [${code}], but nothing was thrown`);
}

/** `assertFails` for a promise. */
export function assertRejects(
  promise: Promise<unknown>,
  code: ErrorCode,
  ...words: (string | RegExp)[]
) {
  return promise.then(
    () => assert.fail(`expected [${code}], but the promise resolved`),
    (error) => expectError(error, code, words),
  );
}

/** Asserts that numbers, or lists of them, differ by at most `tolerance`. */
export function assertClose(
  actual: number | ArrayLike<number>,
  expected: number | ArrayLike<number>,
  tolerance = 1e-4,
  label = "value",
) {
  const [got, wanted] = [actual, expected].map((x) => typeof x === "number" ? [x] : Array.from(x));
  assert.ok(
    got!.length === wanted!.length && got!.every((x, i) => Math.abs(x - wanted![i]!) <= tolerance),
    `${label}: got ${got}, expected ${wanted} within ${tolerance}`,
  );
}

/** Runs `action`, and returns what it warned about instead of printing it. */
export function warningsOf(action: () => unknown): string[] {
  const warnings: string[] = [];
  const original = console.warn;
  console.warn = (...parts) => warnings.push(parts.join(" "));
  try {
    action();
  } finally {
    console.warn = original;
  }
  return warnings;
}

/** Waits until `condition` gives something truthy, and returns that. The limit is no benchmark. */
export async function until<T>(
  condition: () => T | Promise<T>,
  what = String(condition),
  limitMs = 30_000,
) {
  for (const deadline = Date.now() + limitMs; Date.now() < deadline;) {
    const value = await condition();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  return assert.fail(`timed out waiting for ${what}`);
}

/** What `action` gives, or undefined if it throws a `SandboxError`. */
export function allowingRefusal<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SandboxError)) throw error;
  }
}
