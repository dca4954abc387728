/** Judges a page by what it reported. */

/** What a page can need that is no part of WebGL, and the rule by which it is then counted apart. */
export const NEEDS = {
  "video": "its folder is named for video, or it loads, plays or uploads a video element",
  "2D canvas": "its folder is named for a 2D canvas or SVG, it loads an SVG image, or it does " +
    "more with a 2D context than to get and put pixels and to fill or clear plain rectangles",
  "compositing": "it makes an iframe, or a canvas that shows the frames of another " +
    "(transferControlToOffscreen, bitmaprenderer)",
  "another origin": "its source calls the suite's loadCrossOriginImage",
};
export type Need = keyof typeof NEEDS;

/** What a page's folder or source says that it needs. Such a page is not started. */
export function declaredNeed(path: string, source: string): Need | undefined {
  if (source.includes("loadCrossOriginImage")) return "another origin";
  const family = path.match(/\/textures\/(?:image_bitmap_from_)?(\w+)\//)?.[1] ?? "";
  if (family === "video") return "video";
  return ["canvas", "canvas_sub_rectangle", "svg_image"].includes(family) ? "2D canvas" : undefined;
}

/** One thing that happened in a page. `error` is an uncaught exception. */
export type Report =
  | { type: "pass" | "skip" | "fail" | "error"; message: string }
  | { type: "needs"; message: Need }
  | { type: "finished" };

/** All that a page reported, and what cut it short, if anything did. */
export interface Run {
  reports: Report[];
  cut?: { status: "crash" | "timeout"; message: string };
}

/** `skip` is a pass that tested next to nothing, since an optional feature is missing. */
export type Status = "pass" | "skip" | "fail" | "crash" | "timeout" | "apart";

export interface Verdict {
  status: Status;
  need?: Need;
  passes: number;
  failures: string[];
}

/** How the suite words a missing option. It reports that as a pass. */
const SKIPPED = /^No .*support|this is legal|skipping|not supported|unavailable/i;
/** A page that skips its subject still passes a few checks, such as that it has a context. */
const MOST_PASSES_OF_A_SKIP = 8;

/** A page passes if it finishes, with at least one PASS, no FAIL and no uncaught exception. */
export function judge({ reports, cut }: Run): Verdict {
  const messages = (...types: Report["type"][]) =>
    reports.flatMap((report) =>
      report.type !== "finished" && types.includes(report.type) ? [report.message] : []
    );
  const passed = messages("pass", "skip");
  const failures = messages("fail", "error");
  const counts = { passes: passed.length, failures };
  const need = reports.find((report) => report.type === "needs")?.message;
  if (need) return { status: "apart", need, ...counts };

  const after = passed.length ? `, after "${passed.at(-1)}"` : "";
  if (cut) {
    failures.unshift(cut.message + after);
    return { status: cut.status, ...counts };
  }
  if (!reports.some(({ type }) => type === "finished" || type === "error")) {
    failures.push(`The page stopped without finishing${after}`);
  } else if (!passed.length && !failures.length) failures.push("The page checked nothing");
  if (failures.length) return { status: "fail", ...counts };

  const skips = messages("skip").length > 0 || passed.some((message) => SKIPPED.test(message));
  return { status: skips && passed.length <= MOST_PASSES_OF_A_SKIP ? "skip" : "pass", ...counts };
}
