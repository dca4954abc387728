import { ResMan, type ResManOptions } from "../../mod.ts";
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
