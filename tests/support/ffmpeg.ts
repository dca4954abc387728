import { assert } from "./assert.ts";

/** Runs ffmpeg with the words of `line`, then `rest`, and returns what it wrote. */
export function ffmpeg(line: string, ...rest: string[]) {
  const args = ["-nostdin", "-v", "error", "-y", ...line.split(" "), ...rest];
  const { success, stdout, stderr } = new Deno.Command("ffmpeg", { args }).outputSync();
  assert.ok(success, new TextDecoder().decode(stderr));
  return stdout;
}

/** A lossless video at 10 frames a second. Red is the frame's number, and only the top is green. */
export function writeCountingVideo(path: string, frames: number) {
  const source = "color=s=4x2:r=10,format=gbrp,geq=r=N:g=255*(1-Y):b=0";
  ffmpeg(`-f lavfi -i ${source} -frames:v ${frames} -c:v ffv1 -f matroska`, `file:${path}`);
}

/** A sound whose samples are an expression of `t`. */
export function writeSound(path: string, expression: string, seconds: number) {
  ffmpeg(`-f lavfi -i aevalsrc='${expression}':s=44100:d=${seconds} -f wav`, `file:${path}`);
}

/** Each frame of a video file as RGBA. `input` has options for reading it. */
export function framesOf(path: string, width: number, height: number, input = "") {
  const output = ["-vsync", "passthrough", "-pix_fmt", "rgba", "-f", "rawvideo", "-"];
  const bytes = ffmpeg(`${input} -i`.trim(), `file:${path}`, ...output);
  const size = 4 * width * height;
  assert.equal(bytes.length % size, 0, "the video has another size");
  return Array.from(
    { length: bytes.length / size },
    (_, i) => bytes.slice(i * size, (i + 1) * size),
  );
}
