/** From starting a process to its first frame, with warm caches on both sides. */
import { interleave, type Row } from "../measure.ts";
import { compilePeer } from "../peer.ts";

/** Milliseconds until the program prints, which it does once its frame is on the screen. */
async function untilShown(command: string, args: string[]): Promise<number> {
  const start = performance.now();
  const child = new Deno.Command(command, { args, stdout: "piped" }).spawn();
  let elapsed = 0;
  for await (const _ of child.stdout) elapsed ||= performance.now() - start;
  if (!(await child.status).success || !elapsed) throw new Error(`${command} showed nothing`);
  return elapsed;
}

export default async function* (): AsyncIterable<Row> {
  const program = compilePeer("first_frame.c");
  const script = new URL("../first_frame.ts", import.meta.url).href;
  const times = await interleave({
    ours: () => untilShown(Deno.execPath(), ["run", "--allow-ffi", script]),
    peer: () => untilShown(program, []),
  }, 21);
  yield { name: "Process start to first frame", unit: "ms", ...times, peerName: "C", target: 2 };
}
