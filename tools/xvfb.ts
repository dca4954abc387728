/** A private X server, which stops at the end of the scope. */
export interface Xvfb extends AsyncDisposable {
  /** The display's name, such as `":3"`. */
  readonly name: string;
  /** Ends the server and waits for that. */
  stop(signal?: Deno.Signal): Promise<void>;
}

/**
 * Starts Xvfb on a free display number. `args` go last, so they override the defaults. With
 * `resets` it starts afresh whenever its last client leaves, as under xvfb-run.
 */
export async function startXvfb(
  args: readonly string[] = [],
  { resets = false } = {},
): Promise<Xvfb> {
  const child = new Deno.Command("Xvfb", {
    args: ["-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp"]
      .concat(resets ? [] : ["-noreset"], args),
    stdin: "null",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  let number = "";
  for await (const chunk of child.stdout) {
    number += new TextDecoder().decode(chunk);
    if (number.endsWith("\n")) break;
  }
  if (!number) throw new Error(`Xvfb ended with status ${(await child.status).code}`);
  let stopped = false;
  const stop = async (signal: Deno.Signal = "SIGTERM"): Promise<void> => {
    if (!stopped) child.kill(signal);
    stopped = true;
    await child.status;
  };
  return { name: `:${number.trim()}`, stop, [Symbol.asyncDispose]: () => stop() };
}
