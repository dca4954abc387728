/** The signals that end a program. @module */

/** Whether there is no terminal to lose, which is how `nohup` leaves a program. */
const DETACHED = ![Deno.stdin, Deno.stdout, Deno.stderr].some((stream) => stream.isTerminal());

/** Deno ends at a hang-up even under `nohup`, unless something listens. */
export function outliveHangUp(): void {
  if (DETACHED) Deno.addSignalListener("SIGHUP", () => {});
}

/** Lets a signal in. Between immediates, Deno looks for one only once in dozens of turns. */
export function admitSignals(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 1));
}

/** Turns them into an exit status for as long as `stack` lives, so that half a file is removed. */
export function catchSignals(stack: AsyncDisposableStack, stop: (status: number) => void): void {
  for (const [signal, number] of [["SIGHUP", 1], ["SIGINT", 2], ["SIGTERM", 15]] as const) {
    if (signal === "SIGHUP" && DETACHED) continue;
    const listener = (): void => stop(128 + number);
    Deno.addSignalListener(signal, listener);
    stack.defer(() => Deno.removeSignalListener(signal, listener));
  }
}
