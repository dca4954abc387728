/** Standard output and standard error. @module */

/** Progress is redrawn at most this often. */
const PROGRESS_MS = 100;
const BAR_WIDTH = 24;

const encoder = new TextEncoder();
let statusShown = false;

/** Writes all of `bytes`, waiting while a pipe is full. */
export function writeAll(
  stream: { writeSync(bytes: Uint8Array): number },
  bytes: Uint8Array,
): void {
  for (let done = 0; done < bytes.length;) done += stream.writeSync(bytes.subarray(done));
}

/** The words of anything thrown, less the system's error number. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message.replace(/ \(os error \d+\).*/, "") : String(error);
}

/** The first sentence of the library's message, whose advice is for programmers. */
export function firstSentence(error: unknown): string {
  return messageOf(error).replace(/\. .*/s, "");
}

/** Prints a result. A reader that has seen enough, such as `head`, is no failure. */
export function print(text: string): void {
  try {
    writeAll(Deno.stdout, encoder.encode(`${text}\n`));
  } catch (cause) {
    if (cause instanceof Deno.errors.BrokenPipe) return;
    throw new Error(`Cannot write to standard output: ${messageOf(cause)}`, { cause });
  }
}

/** Says on a terminal what is going on, in place of what it said before. "" erases that. */
export function showStatus(text: string): void {
  if ((!text && !statusShown) || !Deno.stderr.isTerminal()) return;
  statusShown = text !== "";
  // The cursor goes back to the start, so a warning from the library overwrites the line.
  writeAll(Deno.stderr, encoder.encode(`\x1b[K${text.slice(0, 79)}\r`));
}

/** Prints a failure or a warning. */
export function printError(message: string): void {
  showStatus("");
  console.error("glsandbox: %s", message);
}

/** Gives a function to call with the number of frames that are done, of `total`. */
export function frameProgress(total: number): (done: number) => void {
  const start = performance.now();
  let shown = -Infinity;
  return (done) => {
    const now = performance.now();
    if (now - shown < PROGRESS_MS) return;
    shown = now;
    const bar = "#".repeat(BAR_WIDTH * done / total).padEnd(BAR_WIDTH, "-");
    const seconds = Math.ceil((now - start) / done * (total - done) / 1000);
    const left = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    showStatus(`[${bar}] frame ${done} of ${total}, ${left} left`);
  };
}
