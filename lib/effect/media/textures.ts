/** Puts each kind of medium into a texture. Nothing here changes GL's state. @module */
import { SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { requireContext } from "../../context/ownership.ts";
import { withTightPixels } from "../../context/pixel_store.ts";
import { getInteger } from "../../context/query.ts";
import type { Pixels } from "../../image/pixels.ts";
import { checked } from "../../objects/gl_calls.ts";
import { Texture } from "../../objects/texture.ts";
import type { TextureLoadOptions } from "../../objects/texture/options.ts";
import { imageTargets, withTexture } from "../../objects/texture/targets.ts";
import { Analyser, BINS, READINGS } from "./analyser.ts";
import { wrap } from "./decoder.ts";
import { KEY_CODES, type Keyboard } from "./keyboard.ts";
import type { Medium, MediumRequest } from "./medium.ts";
import { SAMPLE_RATE, type Sound } from "./sound.ts";
import { type Footage, frameAt } from "./video.ts";
import type { Volume } from "./volume.ts";

/** The site shows the lower half of the spectrum, and as many samples of the wave. */
const AUDIO_WIDTH = 512;

/** Makes a texture, and frees it again if `fill` fails. */
function filled(request: MediumRequest, target: number, fill: (texture: Texture) => void): Texture {
  const name = request.path ?? request.file ?? request.kind;
  const texture = new Texture({ name, target, mipmap: request.mipmap ?? false });
  try {
    fill(texture);
  } catch (error) {
    texture.close();
    throw error;
  }
  return texture;
}

function load(texture: Texture, options: TextureLoadOptions): void {
  withTexture(texture.target, texture.id, () => texture.load(options));
}

function colors({ width, height, data }: Pixels, { srgb }: MediumRequest): TextureLoadOptions {
  const internalFormat = srgb ? gl.SRGB8_ALPHA8 : gl.RGBA8;
  return { width, height, data, internalFormat, format: gl.RGBA };
}

function reds(data: Uint8Array, width: number): TextureLoadOptions {
  return { width, height: data.length / width, data, internalFormat: gl.R8, format: gl.RED };
}

/** One picture, or a cube map's six. Their first rows go to t = 0. */
export function stillMedium(request: MediumRequest, pictures: readonly Pixels[]): Medium {
  const shape = pictures.length === 1 ? gl.TEXTURE_2D : gl.TEXTURE_CUBE_MAP;
  const texture = filled(request, shape, (texture) => {
    imageTargets(shape).forEach((target, i) => {
      load(texture, { target, ...colors(pictures[i]!, request) });
    });
  });
  return { texture, size: [texture.width, texture.height, 1], time: 0, update(): void {} };
}

/** A volume. */
export function volumeMedium(request: MediumRequest, { size, channels, data }: Volume): Medium {
  const action = `load the volume "${request.path ?? request.file}"`;
  const limit = getInteger(gl.MAX_3D_TEXTURE_SIZE);
  if (Math.max(...size) > limit) {
    const why = `it is ${size.join("×")} texels, and the limit is ${limit} a side`;
    throw new SandboxError("limit", `Cannot ${action}: ${why}`);
  }
  const isFloat = data instanceof Float32Array;
  const isEs = requireContext(action).features.profile === "es";
  const letters = (["R", "RG", "RGB", "RGBA"] as const)[channels - 1]!;
  // Every OpenGL ES filters half floats, but it cannot make mipmaps of all floats.
  const internalFormat = gl[`${letters}${!isFloat ? "8" : isEs ? "16F" : "32F"}`];
  const mipmap = request.mipmap && !(isFloat && isEs);
  const pixels = [gl[letters === "R" ? "RED" : letters], gl[isFloat ? "FLOAT" : "UNSIGNED_BYTE"]];
  const upload = (): void => {
    const [format, type] = pixels as [number, number];
    // A canvas or a caller may have left these set, and they are not among the flat settings.
    const names = [gl.UNPACK_IMAGE_HEIGHT, gl.UNPACK_SKIP_IMAGES];
    const saved = names.map((name) => getInteger(name));
    for (const name of names) gl.pixelStorei(name, 0);
    gl.texImage3D(gl.TEXTURE_3D, 0, internalFormat, ...size, 0, format, type, data);
    names.forEach((name, i) => gl.pixelStorei(name, saved[i]!));
    if (mipmap) gl.generateMipmap(gl.TEXTURE_3D);
    else gl.texParameteri(gl.TEXTURE_3D, gl.TEXTURE_MAX_LEVEL, 0);
  };
  const texture = filled(request, gl.TEXTURE_3D, ({ id }) => {
    withTexture(gl.TEXTURE_3D, id, () => checked(action, () => withTightPixels("unpack", upload)));
  });
  return { texture, size, time: 0, update(): void {} };
}

/** What changes with time. */
interface Playback {
  /** The length of its loop, if it plays. */
  readonly seconds?: number;
  /** A number that differs where the texels do. */
  stateAt(time: number): number;
  texels(state: number): TextureLoadOptions;
}

function playing(request: MediumRequest, { seconds, stateAt, texels }: Playback): Medium {
  let [shown, played] = [stateAt(0), 0];
  const texture = filled(request, gl.TEXTURE_2D, (texture) => load(texture, texels(shown)));
  return {
    texture,
    size: [texture.width, texture.height, 1],
    get time(): number {
      return played;
    },
    update(time): void {
      if (seconds) played = wrap(time, seconds);
      const state = stateAt(time);
      if (state !== shown) load(texture, { ...texels(state), xOffset: 0 });
      shown = state;
    },
  };
}

/** A video, in a loop. */
export function videoMedium(request: MediumRequest, footage: Footage): Medium {
  return playing(request, {
    seconds: footage.frames / footage.fps,
    stateAt: (time) => frameAt(footage, time),
    texels: (index) => colors(footage.frame(index), request),
  });
}

/** A sound, in a loop. */
export function audioMedium(request: MediumRequest, sound: Sound): Medium {
  const analyser = new Analyser(sound);
  const shadertoy = (reading: number): TextureLoadOptions => {
    const data = analyser.spectrum(reading);
    data.set(analyser.wave(reading).subarray(0, AUDIO_WIDTH), AUDIO_WIDTH);
    return reds(data, AUDIO_WIDTH);
  };
  const greyRow = (reading: number): TextureLoadOptions => {
    const { row, width: wanted = AUDIO_WIDTH } = request.audio!;
    const width = Math.max(1, Math.min(BINS, Math.floor(wanted)));
    const values = analyser[row](reading);
    const data = new Uint8Array(4 * width).fill(255);
    for (let x = 0; x < width; x++) {
      // Fewer columns still span the spectrum, each with the peak of its bins.
      const [from, to] = [x, x + 1].map((edge) => Math.floor(edge * AUDIO_WIDTH / width));
      const value = row === "wave"
        ? values[x]!
        : Math.max(values[from!]!, ...values.subarray(from, to));
      data.fill(value, 4 * x, 4 * x + 3);
    }
    return colors({ width, height: 1, data }, { kind: "audio" });
  };
  return playing(request, {
    seconds: sound.length / SAMPLE_RATE,
    stateAt: (time) => Math.round(time * READINGS),
    texels: request.audio ? greyRow : shadertoy,
  });
}

/** The keyboard. */
export function keyboardMedium(request: MediumRequest, keyboard: Keyboard): Medium {
  return playing(request, {
    stateAt: () => keyboard.version,
    texels: () => reds(keyboard.texels, KEY_CODES),
  });
}
