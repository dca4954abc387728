/** A fragment shader over the whole picture. @module */
import { basename } from "node:path";
import { gl, Program, type ProgramVariable, type ResMan, Texture } from "../../mod.ts";
import { adapt } from "../../lib/glsl/adapt.ts";
import { channelOf, isLeftAtZero, Mouse, setUniforms, type Sources } from "./shader_uniforms.ts";
import { printError } from "../terminal.ts";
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
  const checked = new Set<string>();

  /** Says why a uniform is empty, if it is: that explains most black pictures. */
  const check = (uniform: ProgramVariable, sources: Sources): void => {
    const { name, type } = uniform;
    const channel = channelOf(uniform);
    checked.add(name);
    if (channel !== undefined) {
      if (channelFiles[channel]) return;
      printError(`${name} is black. To give it an image, pass --channel${channel} FILE`);
    } else if (type === gl.SAMPLER_2D) {
      printError(
        `${name} is black. To give it an image, call it iChannel0 and pass --channel0 FILE`,
      );
    } else if (isLeftAtZero(program, uniform, sources)) {
      printError(`${name} is 0, since nothing sets it. Its declaration can give it a value`);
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
    draw(frameState): void {
      if (!program.prepared) return;
      const sources = { frameState, mouse, channels, black };
      for (const uniform of Object.values(program.uniforms)) {
        if (!checked.has(uniform.name)) check(uniform, sources);
      }
      setUniforms(program, sources);
      mouse.endFrame();
      program.bind();
      // One triangle, since a diagonal would be shaded twice. It fills gl_TexCoord[0] from 0 to 1.
      gl.begin(gl.TRIANGLES);
      for (const [s, t] of [[0, 0], [2, 0], [0, 2]] as const) {
        gl.texCoord2f(s, t);
        gl.vertex2f(s * frameState.width, t * frameState.height);
      }
      gl.end();
      program.unbind();
    },
  };
}
