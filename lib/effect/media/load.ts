/** From a medium's files, or from none, to its texture. @module */
import { readImageFile } from "../../image/formats.ts";
import { flipRows, type Pixels } from "../../image/pixels.ts";
import { extensionOf } from "../../files/extension.ts";
import { facesOfPanorama, readFaces } from "./cube.ts";
import type { Medium, MediumRequest } from "./medium.ts";
import { openSound } from "./sound.ts";
import { footage, music, noise, noiseVolume, picture, sky } from "./stand_ins.ts";
import { audioMedium, stillMedium, videoMedium, volumeMedium } from "./textures.ts";
import { openVideo } from "./video.ts";
import { readVolume } from "./volume.ts";

function flipped(pixels: Pixels): Pixels {
  flipRows(pixels.data, pixels.height);
  return pixels;
}

function cubeMedium(request: MediumRequest, faces: Pixels[]): Medium {
  // Upside down, the top and the bottom change places too.
  const turned = request.flip ? [0, 1, 3, 2, 4, 5].map((i) => flipped(faces[i]!)) : faces;
  return stillMedium(request, turned);
}

/** Loads a medium from its one file, or a cube map from six. */
export function loadMedium(request: MediumRequest, paths: readonly string[]): Medium {
  const { kind, flip = true } = request;
  const path = paths[0]!;
  if (kind === "video") return videoMedium(request, openVideo(path, flip));
  if (kind === "audio") return audioMedium(request, openSound(path));
  if (kind === "volume") return volumeMedium(request, readVolume(path));
  if (paths.length > 1) return cubeMedium(request, readFaces(paths));
  const image = readImageFile(path);
  if (kind === "cube") return cubeMedium(request, facesOfPanorama(image));
  return stillMedium(request, [flip ? flipped(image) : image]);
}

/** The stand-in for a medium, and what to call it. */
export function standIn(request: MediumRequest): [medium: Medium, name: string] {
  const { kind, file = "" } = request;
  if (kind === "video") return [videoMedium(request, footage()), "A moving pattern"];
  if (kind === "audio") return [audioMedium(request, music()), "A drum loop"];
  if (kind === "volume") return [volumeMedium(request, noiseVolume()), "Noise"];
  if (kind === "cube") return [cubeMedium(request, sky()), "A sky"];
  // On Shadertoy, the photographs are JPEG files and the tables of noise are PNG files.
  return extensionOf(file) === "png"
    ? [stillMedium(request, [noise()]), "Noise"]
    : [stillMedium(request, [picture()]), "A pattern"];
}
