/** Runs effects in a child process, which a hang or a driver's crash can end without ending us. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

/** What became of one file. */
export interface Outcome {
  /** Why it failed, if it did. */
  error?: string;
  seconds: number;
}

const CHILD = fileURLToPath(new URL("child.ts", import.meta.url));

/** Takes one file at a time. It starts a child at first, and again after each that ended. */
export class Runner implements AsyncDisposable {
  readonly #args: string[];
  readonly #seconds: number;
  #child:
    | { process: ChildProcess; replies: AsyncIterator<string>; ended: Promise<unknown[]> }
    | undefined;

  constructor(profile: string, frames: number, seconds: number) {
    this.#args = ["run", "-q", "-A", CHILD, profile, `${frames}`];
    this.#seconds = seconds;
  }

  async #start() {
    const process = spawn(Deno.execPath(), this.#args, { stdio: ["pipe", "pipe", "inherit"] });
    const replies = createInterface(process.stdout)[Symbol.asyncIterator]();
    const ended = once(process, "exit");
    if ((await replies.next()).done) throw new Error("The child process could not open a context");
    return { process, replies, ended };
  }

  async run(path: string): Promise<Outcome> {
    const { process, replies, ended } = this.#child ??= await this.#start();
    const start = performance.now();
    const timer = setTimeout(() => process.kill("SIGKILL"), this.#seconds * 1000);
    process.stdin!.write(`${JSON.stringify(path)}\n`);
    const { done, value } = await replies.next();
    clearTimeout(timer);
    const seconds = Math.round(performance.now() - start) / 1000;
    if (!done && !process.killed) return { ...JSON.parse(value), seconds };
    const [code, signal] = await ended;
    this.#child = undefined;
    return { error: process.killed ? "past the time limit" : `crash: ${signal ?? code}`, seconds };
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#child?.process.stdin?.end();
    await this.#child?.ended;
  }
}
