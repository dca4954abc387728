import type { Part } from "../part.ts";

export const canvasPart: Part = {
  calls: {
    isContextLost: (state) => state.lost,
    getContextAttributes: (state) => ({ ...state.drawingBuffer.attributes }),
  },
};
