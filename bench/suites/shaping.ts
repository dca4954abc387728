/** Shaped lines beside Latin ones and native HarfBuzz, and opening a large font beside FreeType. */
import { createContext, Font, gl } from "../../mod.ts";
import { interleave, type Row, time } from "../measure.ts";
import { compilePeer, execute, FONT, inputFile } from "../peer.ts";

const NOTO = "/usr/share/fonts/truetype/noto/NotoSans";
const CJK = "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc";
const JAPANESE = "吾輩は猫である。名前はまだ無い。どこで生れたか";
const LATIN = "The quick brown fox jumps over the lazy dog, and then it runs far away again.";
const SCRIPTS = [
  ["Arabic", "يولد جميع الناس أحرارا متساوين في الكرامة والحقوق وقد وهبوا عقلا"],
  ["Devanagari", "सभी मनुष्यों को गौरव और अधिकारों के मामले में जन्मजात स्वतन्त्रता"],
] as const;
const FLAGS = ["-I/usr/include/freetype2", "-I/usr/include/harfbuzz", "-lfreetype", "-lharfbuzz"];
const [LINES, ROUNDS] = [2000, 31];

/** The milliseconds that a program prints. The advance that it prints must be `advance`. */
function timeOf(program: string, args: string[], advance: number): number {
  const [ms, own] = execute(program, args).split(" ").map(Number) as [number, number];
  if (Math.abs(own / advance - 1) < 0.01) return ms;
  throw new Error(`${program} ${args[0]}: the advance is ${own}, and not ${advance}`);
}

/** Microseconds to draw one of `lines`. */
function timeLines(font: Font, lines: readonly string[]): number {
  const ms = time(() => {
    for (const line of lines) font.render(line);
    gl.finish();
  });
  return 1000 * ms / lines.length;
}

let serial = 0;

/** Lines that no cache has seen: the words of `text`, in an order that each has to itself. */
function newLines(text: string): string[] {
  return Array.from({ length: LINES }, () => {
    const words = text.split(" ");
    const order: string[] = [];
    for (let rest = serial++; words.length > 0; rest = Math.floor(rest / (words.length + 1))) {
      order.push(...words.splice(rest % words.length, 1));
    }
    return order.join(" ");
  });
}

export default async function* (): AsyncIterable<Row> {
  const program = compilePeer("shaping.c", FLAGS);
  using _context = createContext({ width: 800, height: 40, vsync: false });
  gl.enable(gl.RASTERIZER_DISCARD);
  using latinFont = new Font({ filename: FONT, faceSize: 14 });

  for (const [script, text] of SCRIPTS) {
    const filename = `${NOTO}${script}-Regular.ttf`;
    using font = new Font({ filename, faceSize: 14 });
    const repeated = Array<string>(LINES).fill(text);
    const latinLines = Array<string>(LINES).fill(LATIN.slice(0, text.length));
    const latin = (): number => timeLines(latinFont, latinLines);
    yield {
      name: `A repeated line of ${script}, rasteriser discarded`,
      unit: "µs",
      ...await interleave({ ours: () => timeLines(font, repeated), peer: latin }, ROUNDS),
      peerName: "Latin",
      target: 1.5,
    };

    const lines = newLines(text);
    const file = inputFile("lines", new TextEncoder().encode(`${lines.join("\n")}\n`));
    const advance = lines.reduce((sum, line) => sum + font.advance(line) / 14, 0);
    const native = (): number => 1000 * timeOf(program, ["shape", filename, file], advance) / LINES;
    yield {
      name: `A new line of ${script}, rasteriser discarded`,
      unit: "µs",
      ...await interleave({
        ours: () => timeLines(font, newLines(text)),
        peer: () => 2 * native() + 1.5 * latin(),
      }),
      peerName: "2 × HarfBuzz + 1.5 × Latin",
      target: 1,
    };
  }

  const ours = ["run", "-A", new URL("../first_line.ts", import.meta.url).href, CJK, JAPANESE];
  yield {
    name: "Opening Noto Sans CJK and drawing a line",
    unit: "ms",
    ...await interleave({
      // Each of these characters is one em wide.
      ours: () => timeOf(Deno.execPath(), ours, JAPANESE.length),
      peer: () => timeOf(program, ["open", CJK, JAPANESE], JAPANESE.length),
    }),
    peerName: "FreeType",
    target: 5,
  };
}
