/** HarfBuzz leaves out the damaged parts of a COLR glyph in silence. This refuses them. @module */
import { badFont, lowerBound, viewOf } from "../face/binary.ts";

/** The most paints of one glyph, counting each use, and how deep they may nest. */
const [MAX_PAINTS, MAX_DEPTH] = [2 ** 14, 64];
/** The formats of paints. Those from `GLYPH` to `COMPOSITE` have other paints under them. */
const [LAYERS, GLYPH, COLOR_GLYPH, COMPOSITE] = [1, 10, 11, 32];

/** Follows a glyph's paints in a COLR table, and throws at a cycle or where they leave the table. */
export function checkPaintGraph(table: Uint8Array, glyph: number): void {
  const view = viewOf(table);
  if (view.getUint16(0) === 0) return;
  const [glyphList, layerList] = [view.getUint32(14), view.getUint32(18)];
  const path = new Set<number>();
  let paints = 0;

  const visitGlyph = (id: number): void => {
    const count = glyphList && view.getUint32(glyphList);
    const recordAt = (index: number): number => glyphList + 4 + 6 * index;
    const index = lowerBound(count, id, (each) => view.getUint16(recordAt(each)));
    if (index === count || view.getUint16(recordAt(index)) !== id) return;
    visit(glyphList + view.getUint32(recordAt(index) + 2));
  };
  const visit = (at: number): void => {
    if (path.has(at)) throw badFont("its colour layers contain themselves");
    if (++paints > MAX_PAINTS || path.size > MAX_DEPTH) {
      throw badFont("it has too many colour layers");
    }
    path.add(at);
    const format = view.getUint8(at);
    if (format === LAYERS) {
      const first = view.getUint32(at + 2), end = first + view.getUint8(at + 1);
      if (end > first && end > view.getUint32(layerList)) {
        throw badFont("a colour layer is missing");
      }
      for (let i = first; i < end; i++) visit(layerList + view.getUint32(layerList + 4 + 4 * i));
    } else if (format === COLOR_GLYPH) {
      visitGlyph(view.getUint16(at + 1));
    } else if (format >= GLYPH && format <= COMPOSITE) {
      for (const field of format === COMPOSITE ? [at, at + 4] : [at]) {
        const offset = view.getUint32(field) & 0xffffff;
        if (offset) visit(at + offset);
      }
    }
    path.delete(at);
  };
  visitGlyph(glyph);
}
