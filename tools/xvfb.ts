/** A private X server, which stops at the end of the scope. */
export interface Xvfb extends AsyncDisposable {
  /** The display's name, such as `":3"`. */
  readonly name: string;
  /** Its process. */
  readonly pid: number;
  /** Ends the server and waits for that. */
  stop(signal?: Deno.Signal): Promise<void>;
}

/** Runs a program in a new IPC namespace. Only root may do so without a new user namespace. */
const UNSHARE_IPC = [
  "unshare",
  "--ipc",
  ...Deno.uid() ? ["--map-current-user"] : [],
];

/** Whether the system lets us make an IPC namespace. Containers and some distributions do not. */
export function canUnshareIpc(): boolean {
  const [command, ...args] = [...UNSHARE_IPC, "true"];
  return new Deno.Command(command!, { args }).outputSync().success;
}

/** How a server differs from the usual one. */
export interface XvfbOptions {
  /** It starts afresh whenever its last client leaves, as under xvfb-run. */
  resets?: boolean;
  /** It is in an IPC namespace of its own, as the host's server is to a container. */
  ownIpc?: boolean;
  /** Its screen's depth. Default: 24. */
  depth?: number;
}

/** Starts Xvfb on a free display number. `args` go last, so they override the defaults. */
export async function startXvfb(
  args: readonly string[] = [],
  { resets = false, ownIpc = false, depth = 24 }: XvfbOptions = {},
): Promise<Xvfb> {
  const [command, ...rest] = [
    ...ownIpc ? UNSHARE_IPC : [],
    ...["Xvfb", "-displayfd", "1", "-screen", "0", `1280x1024x${depth}`, "-nolisten", "tcp"],
    ...resets ? [] : ["-noreset"],
    ...args,
  ];
  const child = new Deno.Command(command!, {
    args: rest,
    stdin: "null",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  let number = "";
  for await (const chunk of child.stdout) {
    number += new TextDecoder().decode(chunk);
    if (number.endsWith("\n")) break;
  }
  if (!number) {
    const { code } = await child.status;
    throw new Error(`"${command} ${rest.join(" ")}" ended with status ${code}`);
  }
  let stopped = false;
  const stop = async (signal: Deno.Signal = "SIGTERM"): Promise<void> => {
    if (!stopped) child.kill(signal);
    stopped = true;
    await child.status;
  };
  return { name: `:${number.trim()}`, pid: child.pid, stop, [Symbol.asyncDispose]: () => stop() };
}
