// Text in many scripts, a variable font's weights and colour emoji, all from installed fonts.
import { createContext, Draw2D, Font, gl, SandboxError } from "../mod.ts";

using ctx = createContext({ title: "Scripts", width: 800, height: 600 });
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());

/** Whatever the family lacks comes from another installed font. */
function installed(family: string, weight: number, faceSize: number): Font {
  try {
    return new Font({ family, weight, faceSize, fallback: "system" });
  } catch (error) {
    if (!(error instanceof SandboxError) || error.code !== "not-found") throw error;
    console.warn(`${family} is not installed. On Debian and Ubuntu, this example's fonts are in`);
    console.warn("fonts-inter-variable fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji");
    Deno.exit(1);
  }
}

const GREETINGS = [
  ["Arabic", "Noto Naskh Arabic", "مرحبًا بالعالم"],
  ["Hindi", "Noto Sans Devanagari", "नमस्ते दुनिया"],
  ["Japanese", "Noto Sans CJK JP", "こんにちは世界"],
  ["Greek", "Noto Sans", "Γεια σου, κόσμε"],
  ["Hebrew", "Noto Serif Hebrew", "שָׁלוֹם עוֹלָם"],
  ["Thai", "Noto Sans Thai", "สวัสดีชาวโลก"],
  ["Tamil", "Noto Sans Tamil", "வணக்கம்"],
  ["Korean", "Noto Sans CJK KR", "안녕, 세상아"],
  ["Bengali", "Noto Sans Bengali", "স্বাগতম বিশ্ব"],
  ["Amharic", "Noto Sans Ethiopic", "ሰላም ልዑል"],
  ["Khmer", "Noto Sans Khmer", "សួស្តីពិភពលោក"],
  ["Georgian", "Noto Sans Georgian", "გამარჯობა"],
] as const;
const COLORS = ["#ff8a7a", "#ffb86b", "#ffe08a", "#9be8a8", "#7fd8f0", "#b4a8ff"];

const greetings = GREETINGS.map(([, family]) => installed(family, 400, 28));
const title = [..."Hello, world"];
const weights = title.map((_, i) => installed("Inter", 100 + 800 * i / (title.length - 1), 104));
const [label, emoji] = [installed("Inter", 600, 11), installed("Noto Color Emoji", 400, 44)];
const body = installed("Inter", 400, 17);

using draw = new Draw2D();
gl.clearColor(0.07, 0.08, 0.13, 1);
await ctx.run(() => {
  let pen = 36;
  weights.forEach((font, i) => {
    draw.text(title[i]!, { x: pen, y: 12, font, color: COLORS[i >> 1] });
    pen += font.advance(title[i]!);
  });
  draw.text("🌍", { x: 764, y: 26, font: emoji, size: 88, xAlign: "right" });
  GREETINGS.forEach(([language, , text], i) => {
    const [x, y] = [36 + 246 * (i % 3), 150 + 86 * Math.floor(i / 3)];
    const color = COLORS[(2 * i + Math.floor(i / 3)) % 6];
    draw.rect({ x, y, w: 236, h: 76, color: "#1e2236" });
    draw.text(language.toUpperCase(), {
      x: x + 14,
      y: y + 9,
      font: label,
      letterSpacing: 2,
      color,
    });
    draw.text(text, { x: x + 14, y: y + 58, font: greetings[i], yAlign: "baseline" });
  });
  draw.text("👋🏽👩‍🚀🇧🇷🦜🎨", { x: 36, y: 515, font: emoji });
  const mixed =
    "One string can mix English, العربية, हिन्दी and 日本語. Whatever its font lacks comes from the system ✨";
  draw.text(mixed, { x: 764, y: 518, font: body, wrap: 440, xAlign: "right", color: "#c4cbe6" });
});
