import { type Context, ResMan, type ResManOptions } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { tempDir } from "../support/files.ts";

export const TRIANGLE = "v 0 1 0\nv -1 -1 0\nv 1 -1 0\nf 1 2 3\n";

/** A font of Debian's fonts-dejavu-core. */
export function fontFile(family: "Sans" | "Serif" | "SansMono") {
  return Deno.readFileSync(`/usr/share/fonts/truetype/dejavu/DejaVu${family}.ttf`);
}

/** A temporary folder of files, and a manager for it. */
export function project(files: Record<string, string | Uint8Array>, options: ResManOptions = {}) {
  const dir = tempDir(files);
  const res = new ResMan({ path: dir.path, ...options });
  return {
    ...dir,
    res,
    [Symbol.dispose]() {
      res.close();
      dir[Symbol.dispose]();
    },
  };
}

/** Watches `res`. `next` runs frames, never yielding, until something is reported, and gives that. */
export function watching(res: ResMan, ctx: Context) {
  const events: string[] = [];
  res.watch({
    onReload: ({ kind, name }) => events.push(`${kind} ${name}`),
    onError: (error) => events.push(error.message),
  });
  const run = (milliseconds: number) => {
    for (const end = Date.now() + milliseconds; !events.length && Date.now() < end;) {
      ctx.nextFrame();
    }
    return events.splice(0).join("\n");
  };
  return { next: () => run(30_000), assertQuiet: () => assert.equal(run(300), "") };
}
