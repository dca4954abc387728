/** The child's side of a sweep. Its first arguments are the file to announce in and the first index. */
const { alarm } =
  Deno.dlopen("libc.so.6", { alarm: { parameters: ["u32"], result: "u32" } }).symbols;
const PATIENCE_SECONDS = 60;
const progress = Deno.openSync(Deno.args[0]!, { write: true, create: true });

/** The index to start at. */
export const FIRST = Number(Deno.args[1]);

/** Notes the next call, so that the parent can name the one that killed this process or hung it. */
export function announce(index: number, call: string) {
  progress.seekSync(0, Deno.SeekMode.Start);
  progress.writeSync(new TextEncoder().encode(`${index} ${call}\n`));
  alarm(PATIENCE_SECONDS);
}
