import { joinParts, type Part } from "../part.ts";
import { attributePart } from "./attributes.ts";
import { bindingPart } from "./bindings.ts";
import { bufferDataPart } from "./buffer_data.ts";
import { drawPart } from "./draws.ts";
import { multiDrawPart } from "./multi_draw.ts";
import { recordingPart } from "./recording.ts";

export const geometryPart: Part = joinParts(
  attributePart,
  bindingPart,
  bufferDataPart,
  drawPart,
  multiDrawPart,
  recordingPart,
);
