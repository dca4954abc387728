/**
 * Which state variables are shadowed, and how each behaves. To add one, list it here and follow
 * every command that changes it in `track.ts`.
 *
 * @module
 */
import type { GlConstants } from "../generated/api.ts";
import { GL } from "../table.ts";

/** How a state variable behaves. */
export interface Traits {
  /** GL's name for it. */
  readonly name: number;
  /** Its place among the shadowed variables. */
  readonly id: number;
  /** The command that takes its name as an argument, if there is one. */
  readonly setter?: "enable" | "pixelStore" | undefined;
  /** Whether its commands run at once while a display list is recorded, so no list changes it. */
  readonly immediate?: boolean | undefined;
  /** Whether each texture unit has one of its own. */
  readonly perUnit?: boolean | undefined;
  /** The groups of glPushAttrib that save it. Undefined if drivers may differ on that. */
  readonly groups?: number | undefined;
}

const PIXEL_STORE = `ALIGNMENT ROW_LENGTH IMAGE_HEIGHT SKIP_PIXELS SKIP_ROWS SKIP_IMAGES SWAP_BYTES
  LSB_FIRST COMPRESSED_BLOCK_SIZE`;

/** Limits never change, so no command follows them. */
const LIMITS = `ATTRIB_STACK_DEPTH CLIENT_ATTRIB_STACK_DEPTH MODELVIEW_STACK_DEPTH
  PROJECTION_STACK_DEPTH TEXTURE_STACK_DEPTH LIGHTS TEXTURE_COORDS TEXTURE_SIZE TEXTURE_UNITS
  VERTEX_ATTRIBS VIEWPORT_DIMS EVAL_ORDER COMBINED_TEXTURE_IMAGE_UNITS`;

function rows(): [names: string, traits: Omit<Traits, "name" | "id">][] {
  const cap = (group: number) => ({ setter: "enable", groups: group | GL.ENABLE_BIT } as const);
  return [
    ["BLEND ALPHA_TEST COLOR_LOGIC_OP", cap(GL.COLOR_BUFFER_BIT)],
    ["0 1 2 3 4 5 6 7".replace(/\d/g, "CLIP_DISTANCE$&"), cap(GL.TRANSFORM_BIT)],
    ["CULL_FACE POLYGON_SMOOTH POLYGON_STIPPLE", cap(GL.POLYGON_BIT)],
    ["SAMPLE_ALPHA_TO_COVERAGE SAMPLE_COVERAGE", cap(GL.MULTISAMPLE_BIT)],
    ["STENCIL_TEST", cap(GL.STENCIL_BUFFER_BIT)],
    ["RASTERIZER_DISCARD TEXTURE_CUBE_MAP_SEAMLESS", { setter: "enable", groups: 0 }],
    ["COLOR_MATERIAL", cap(GL.LIGHTING_BIT)],
    ["DEPTH_TEST", cap(GL.DEPTH_BUFFER_BIT)],
    ["FOG", cap(GL.FOG_BIT)],
    ["LINE_SMOOTH", cap(GL.LINE_BIT)],
    ["SCISSOR_TEST", cap(GL.SCISSOR_BIT)],
    ["TEXTURE_2D", { ...cap(GL.TEXTURE_BIT), perUnit: true }],
    ["PRIMITIVE_RESTART PRIMITIVE_RESTART_FIXED_INDEX", { setter: "enable" }],

    ["BLEND_SRC_RGB BLEND_DST_RGB BLEND_SRC_ALPHA BLEND_DST_ALPHA COLOR_WRITEMASK", {
      groups: GL.COLOR_BUFFER_BIT,
    }],
    ["DEPTH_FUNC DEPTH_WRITEMASK", { groups: GL.DEPTH_BUFFER_BIT }],
    ["STENCIL_WRITEMASK", { groups: GL.STENCIL_BUFFER_BIT }],
    ["POLYGON_MODE", { groups: GL.POLYGON_BIT }],
    ["MATRIX_MODE", { groups: GL.TRANSFORM_BIT }],
    ["VIEWPORT", { groups: GL.VIEWPORT_BIT }],
    ["ACTIVE_TEXTURE", { groups: GL.TEXTURE_BIT }],
    ["TEXTURE_BINDING_2D TEXTURE_BINDING_3D TEXTURE_BINDING_CUBE_MAP", {
      groups: GL.TEXTURE_BIT,
      perUnit: true,
    }],
    ["SAMPLER_BINDING", { perUnit: true }],
    ["BLEND_EQUATION_RGB BLEND_EQUATION_ALPHA READ_BUFFER PRIMITIVE_RESTART_INDEX", {}],
    ["CURRENT_PROGRAM ATTRIB_STACK_DEPTH", { groups: 0 }],

    ["VERTEX_ARRAY_BINDING CLIENT_ACTIVE_TEXTURE", { immediate: true }],
    [`${PIXEL_STORE.replace(/\w+/g, "PACK_$& UNPACK_$&")} PACK_INVERT_MESA`, {
      setter: "pixelStore",
      immediate: true,
    }],
    ["DRAW_FRAMEBUFFER_BINDING READ_FRAMEBUFFER_BINDING", { immediate: true, groups: 0 }],
    [`CLIENT_ATTRIB_STACK_DEPTH ${LIMITS.replace(/\w+/g, "MAX_$&")}`, {
      immediate: true,
      groups: 0,
    }],
  ];
}

/** The shadowed variables, by id. */
const table: Traits[] = [];
/** One more than the id of each name, or 0. Every tracked call looks here, and a Map is slower. */
const ids = new Uint8Array(2 ** 16);

/** The shadowed variables. */
export function shadowedVariables(): readonly Traits[] {
  if (table.length) return table;
  for (const [names, { setter, immediate, perUnit, groups }] of rows()) {
    for (const word of names.split(/\s+/) as (keyof GlConstants)[]) {
      const name = GL[word] as number;
      ids[name] = table.push({ name, id: table.length, setter, immediate, perUnit, groups });
    }
  }
  return table;
}

/** The traits of a variable, by GL's name for it. Undefined if it is not shadowed. */
export function traitsOf(name: number): Traits | undefined {
  const variables = table.length ? table : shadowedVariables();
  const id = ids[name];
  return id ? variables[id - 1] : undefined;
}
