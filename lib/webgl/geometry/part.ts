import type { Part } from "../part.ts";
import { attributePart } from "./attributes.ts";
import { bindingPart } from "./bindings.ts";
import { bufferDataPart } from "./buffer_data.ts";
import { drawPart } from "./draws.ts";
import { multiDrawPart } from "./multi_draw.ts";
import { recordingPart } from "./recording.ts";

const PARTS = [attributePart, bindingPart, bufferDataPart, drawPart, multiDrawPart, recordingPart];

function join<Key extends keyof Part>(key: Key): NonNullable<Part[Key]> {
  return Object.assign({}, ...PARTS.map((part) => part[key]));
}

export const geometryPart: Part = {
  calls: join("calls"),
  parameters: join("parameters"),
  indexedParameters: join("indexedParameters"),
  extensions: join("extensions"),
};
