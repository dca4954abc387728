/** A fragment shader over the whole picture. @module */
import { basename } from "node:path";
import { gl, Program, type ResMan, Texture } from "../../mod.ts";
import { adapt } from "../shader/adapt.ts";
import { channelOf, Mouse, setUniforms } from "../shader/uniforms.ts";
import { complain } from "../terminal.ts";
import type { Scene } from "./scene.ts";

/** The scene of a fragment shader, with the files of its channels. */
export function shaderScene(
  res: ResMan,
  filename: string,
  channelFiles: readonly (string | undefined)[],
): Scene {
  const frag = res.newShader("shader", {
    filename,
    type: gl.FRAGMENT_SHADER,
    transform: (lines) => adapt(lines, basename(filename)),
  });
  const program = new Program({ shaders: { frag } });
  const black = new Texture({ width: 1, height: 1, format: gl.RGB, data: new Uint8Array(3) });
  const channels = channelFiles.map((file, i) =>
    file ? res.newTexture(`channel${i}`, { filename: file }).load() : black
  );
  const mouse = new Mouse();
  const empty = new Set<string>();

  const noteEmptyChannels = (): void => {
    for (const uniform of Object.values(program.uniforms)) {
      const channel = channelOf(uniform);
      if (channel === undefined || channelFiles[channel] || empty.has(uniform.name)) continue;
      empty.add(uniform.name);
      complain(`${uniform.name} is black. To give it an image, pass --channel${channel} FILE`);
    }
  };
  return {
    motion: "running",
    help: [["Drag", "The shader's mouse"]],
    caption: () => "shader",
    prepare: () => program.prepare(),
    press: (point) => mouse.press(point),
    release: () => mouse.release(),
    move: (point) => mouse.move(point),
    draw(moment): void {
      if (!program.prepared) return;
      noteEmptyChannels();
      setUniforms(program, { moment, mouse, channels });
      mouse.endFrame();
      program.bind();
      // One triangle, since a diagonal would be shaded twice. It fills gl_TexCoord[0] from 0 to 1.
      gl.begin(gl.TRIANGLES);
      for (const [s, t] of [[0, 0], [2, 0], [0, 2]] as const) {
        gl.texCoord2f(s, t);
        gl.vertex2f(s * moment.width, t * moment.height);
      }
      gl.end();
      program.unbind();
    },
  };
}
