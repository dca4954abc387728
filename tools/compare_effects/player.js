/** A Shadertoy player for a browser's WebGL 2. It is the peer, so it shares no code with us. */

const BUFFER_IDS = [257, 258, 259, 260];
const CUBE_ID = 41;
const CUBE_SIDE = 1024;

const VERTEX = `#version 300 es
void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }`;

// Samplers are highp, as they are in effect on a desktop GPU. Mesa would round them to 16 bits.
const DECLARATIONS = `#version 300 es
#define HW_PERFORMANCE 1
precision highp float; precision highp int;
precision highp sampler2D; precision highp sampler3D; precision highp samplerCube;
uniform vec3 iResolution, iChannelResolution[4];
uniform float iTime, iTimeDelta, iFrameRate, iSampleRate, iChannelTime[4];
uniform vec4 iMouse, iDate;
uniform int iFrame;
uniform mat3 playerFace;
out vec4 playerColor;
void st_assert(bool holds) {}
void st_assert(bool holds, int channel) {}
`;

const CALLS = {
  image: "mainImage(color, gl_FragCoord.xy); color.a = 1.0;",
  buffer: "mainImage(color, gl_FragCoord.xy);",
  cubemap: `vec3 ray = playerFace * vec3(2.0 * gl_FragCoord.xy / iResolution.xy - 1.0, 1.0);
    mainCubemap(color, gl_FragCoord.xy, vec3(0.0), normalize(ray));`,
};

/** For each face of a cube map: the directions of s, of t and of its middle. */
const FACES = [
  [0, 0, -1, 0, -1, 0, 1, 0, 0],
  [0, 0, 1, 0, -1, 0, -1, 0, 0],
  [1, 0, 0, 0, 0, 1, 0, 1, 0],
  [1, 0, 0, 0, 0, -1, 0, -1, 0],
  [1, 0, 0, 0, -1, 0, 0, 0, 1],
  [-1, 0, 0, 0, -1, 0, 0, 0, -1],
];

function createTexture(gl, target, size) {
  const texture = gl.createTexture();
  gl.bindTexture(target, texture);
  return { texture, target, size };
}

/** Two textures: the one that was drawn last, and the one to draw next. */
function createPair(gl, target, format, [width, height]) {
  return [0, 1].map(() => {
    const made = createTexture(gl, target, [width, height, 1]);
    gl.texStorage2D(target, 1 + Math.log2(Math.max(width, height)), format, width, height);
    return made;
  });
}

async function loadImage(name) {
  const image = new Image();
  image.src = `media/${name}`;
  await image.decode();
  return image;
}

async function loadMedium(gl, { ctype, src, sampler }) {
  const name = src?.split("/").pop();
  const flip = sampler.vflip === "true";
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, flip && ctype !== "volume");
  if (ctype === "keyboard") {
    const made = createTexture(gl, gl.TEXTURE_2D, [256, 3, 1]);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R8, 256, 3, 0, gl.RED, gl.UNSIGNED_BYTE, null);
    return made;
  }
  if (ctype === "volume") {
    const bytes = await (await fetch(`media/${name}`)).arrayBuffer();
    const made = createTexture(gl, gl.TEXTURE_3D, [...new Uint32Array(bytes, 4, 3)]);
    const texels = new Uint8Array(bytes, 20);
    gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGBA8, ...made.size, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
    return made;
  }
  const isCube = ctype === "cubemap";
  const order = !isCube ? [0] : flip ? [0, 1, 3, 2, 4, 5] : [0, 1, 2, 3, 4, 5];
  const images = await Promise.all(
    order.map((i) => loadImage(name.replace(".", i ? `_${i}.` : "."))),
  );
  const size = [images[0].width, images[0].height, 1];
  const made = createTexture(gl, isCube ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D, size);
  const format = sampler.srgb === "true" ? gl.SRGB8_ALPHA8 : gl.RGBA8;
  images.forEach((image, i) => {
    const target = isCube ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + i : gl.TEXTURE_2D;
    gl.texImage2D(target, 0, format, gl.RGBA, gl.UNSIGNED_BYTE, image);
  });
  return made;
}

function link(gl, common, { type, code, inputs }) {
  const channels = [0, 1, 2, 3].map((i) => {
    const kind = inputs.find(({ channel }) => channel === i)?.ctype;
    return `uniform sampler${{ cubemap: "Cube", volume: "3D" }[kind] ?? "2D"} iChannel${i};\n`;
  });
  // The entry comes first, where the author's macros cannot reach it.
  const fragment = `${DECLARATIONS}${channels.join("")}
    void mainImage(out vec4 color, in vec2 at);
    void mainCubemap(out vec4 color, in vec2 at, in vec3 origin, in vec3 ray);
    void main() { vec4 color = vec4(0, 0, 0, 1); ${CALLS[type]} playerColor = color; }
    #line 1
    ${common && `${common}\n`}${code}\n`;
  const program = gl.createProgram();
  for (const [stage, source] of [[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, fragment]]) {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw Error(gl.getProgramInfoLog(program));
  return program;
}

function bindChannel(gl, unit, { texture, target }, { filter, wrap }) {
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(target, texture);
  const smooth = filter === "linear" || filter === "mipmap" ? gl.LINEAR : gl.NEAREST;
  const shrunk = filter === "mipmap" ? gl.LINEAR_MIPMAP_LINEAR : smooth;
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, smooth);
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, shrunk);
  for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_WRAP_R]) {
    gl.texParameteri(target, axis, wrap === "repeat" ? gl.REPEAT : gl.CLAMP_TO_EDGE);
  }
  if (filter === "mipmap") gl.generateMipmap(target);
}

/** Plays a shader of Shadertoy's API up to a frame, and gives that as the data URL of a PNG. */
export async function play({ renderpass }, { width, height, lastFrame, fps, date }) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false });
  for (const name of ["EXT_color_buffer_float", "OES_texture_float_linear"]) gl.getExtension(name);
  gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);

  const idOf = (pass) => pass.type === "cubemap" ? CUBE_ID : pass.outputs[0]?.id;
  const passes = [
    ...BUFFER_IDS.map((id) => renderpass.find((it) => it.type === "buffer" && idOf(it) === id)),
    ...["cubemap", "image"].map((type) => renderpass.find((it) => it.type === type)),
  ].filter(Boolean);
  const common = renderpass.find(({ type }) => type === "common")?.code ?? "";
  const programs = new Map(passes.map((pass) => [pass, link(gl, common, pass)]));

  const pairs = new Map();
  const pairOf = (id) => {
    if (pairs.has(id)) return pairs.get(id);
    const pair = id === CUBE_ID
      ? createPair(gl, gl.TEXTURE_CUBE_MAP, gl.RGBA16F, [CUBE_SIDE, CUBE_SIDE])
      : createPair(gl, gl.TEXTURE_2D, gl.RGBA32F, [width, height]);
    return pairs.set(id, pair).get(id);
  };
  const media = new Map();
  for (const input of passes.flatMap(({ inputs }) => inputs)) {
    const isDrawn = input.ctype === "buffer" || input.ctype === "cubemap" && input.id === CUBE_ID;
    if (isDrawn) pairOf(input.id);
    else media.set(input, await loadMedium(gl, input));
  }

  const framebuffer = gl.createFramebuffer();
  const draw = (pass, frame) => {
    const pair = pass.type === "image" ? undefined : pairOf(idOf(pass));
    const size = pair?.[1].size ?? [width, height, 1];
    const program = programs.get(pass);
    const at = (name) => gl.getUniformLocation(program, name);
    gl.useProgram(program);
    gl.uniform3fv(at("iResolution"), size);
    gl.uniform1f(at("iTime"), frame / fps);
    gl.uniform1f(at("iTimeDelta"), 1 / fps);
    gl.uniform1f(at("iFrameRate"), fps);
    gl.uniform1f(at("iSampleRate"), 44100);
    gl.uniform1i(at("iFrame"), frame);
    gl.uniform4fv(at("iDate"), date);
    for (let unit = 0; unit < 4; unit++) {
      gl.uniform1i(at(`iChannel${unit}`), unit);
      const input = pass.inputs.find(({ channel }) => channel === unit);
      const read = input && (media.get(input) ?? pairOf(input.id)[0]);
      gl.uniform3fv(at(`iChannelResolution[${unit}]`), read?.size ?? [0, 0, 0]);
      if (read) bindChannel(gl, unit, read, input.sampler);
      else gl.activeTexture(gl.TEXTURE0 + unit), gl.bindTexture(gl.TEXTURE_2D, null);
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, pair ? framebuffer : null);
    gl.viewport(0, 0, size[0], size[1]);
    const isCube = pass.type === "cubemap";
    for (let face = 0; face < (isCube ? 6 : 1); face++) {
      const target = isCube ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : gl.TEXTURE_2D;
      if (pair) {
        gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, target, pair[1].texture, 0);
      }
      gl.uniformMatrix3fv(at("playerFace"), false, FACES[face]);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
    pair?.reverse();
  };
  for (let frame = 0; frame <= lastFrame; frame++) {
    for (const pass of passes) if (pass.type !== "image" || frame === lastFrame) draw(pass, frame);
  }
  const picture = canvas.toDataURL();
  const error = gl.getError();
  if (error) throw Error(`WebGL reports the error 0x${error.toString(16)}`);
  return picture;
}
