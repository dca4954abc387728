/** Prints the milliseconds to open a font and draw a line in a new process, and its advance in ems. */
import { createContext, Font, gl } from "../mod.ts";
import { time } from "./measure.ts";

const [filename, text] = Deno.args as [string, string];
using _context = createContext({ target: "offscreen", width: 800, height: 40 });
gl.ortho(0, 800, -10, 30, -1, 1);
// The driver compiles its shaders at the first text, which FreeType's side has no part in.
new Font().render("Latin");
gl.finish();

let font!: Font;
const ms = time(() => {
  font = new Font({ filename, faceSize: 24 });
  font.render(text);
  gl.finish();
});
console.log(`${ms} ${font.advance(text) / 24}`);
