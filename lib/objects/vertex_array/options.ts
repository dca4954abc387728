/** The options of vertex arrays, with their checks. @module */
import { is, type Rules } from "../../../base/options.ts";
import { constant } from "../rules.ts";
import { VERTEX_DATA, type VertexAttribute, type VertexData } from "../vertex_attribute.ts";

/** What a `VertexArray` is made from. */
export interface VertexArrayOptions {
  /** A name for messages. */
  name?: string;
  /** The buffer of the attributes that have none of their own. */
  buffer?: VertexData | undefined;
  /** The attributes, by their names in the vertex shader. */
  attributes?: Readonly<Record<string, VertexAttribute>>;
  /** The indices of the vertices to draw. */
  indices?: VertexData | undefined;
  /** The type of an index. Default: that of the typed array that the indices came from. */
  indexType?: number;
  /** What `draw` draws. Default: `gl.TRIANGLES`. */
  mode?: number;
}

/** What `VertexArray.draw` draws. */
export interface VertexArrayDrawOptions {
  /** The primitive. Default: the array's `mode`. */
  mode?: number;
  /** The first vertex, or the first index if it has indices. Default: 0. */
  first?: number;
  /** How many vertices or indices. Default: all from `first` on. */
  count?: number;
  /** How many instances. Default: all that the attributes with a divisor hold, or else 1. */
  instances?: number;
}

/** GL's primitives are numbered from `POINTS` to `PATCHES`. */
const MODE = { ...is.integer(0, 14), wanted: "a primitive such as gl.TRIANGLES" };

export const RULES: Rules<VertexArrayOptions> = {
  name: is.string,
  buffer: VERTEX_DATA,
  attributes: is.object,
  indices: VERTEX_DATA,
  indexType: constant("UNSIGNED_BYTE", "UNSIGNED_SHORT", "UNSIGNED_INT"),
  mode: MODE,
};

export const DRAW_RULES: Rules<VertexArrayDrawOptions> = {
  mode: MODE,
  first: is.integer(),
  count: is.integer(),
  instances: is.integer(),
};
