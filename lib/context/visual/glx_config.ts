import { Out, pointersAt } from "../../../ffi/struct.ts";
import { libGlx } from "../../../ffi/x11/glx.ts";
import { glx } from "../../../ffi/x11/glx_attributes.ts";
import { XVisualInfo } from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import type { Connection } from "../../x11/connection.ts";
import { type ScreenRef, type VisualInfo, visualInfos } from "../../x11/visuals.ts";
import { type Config, X_DEPTH } from "./config.ts";
import { glxInfo } from "./glx_info.ts";

/** Whether the server's GLX is 1.3 or later. */
export function hasFbconfigs(connection: Connection): boolean {
  return glxInfo(connection).version >= 103;
}

const answer = new Int32Array(1);

/** An FBConfig, or before GLX 1.3 an X visual. */
export class GlxConfig implements Config, ScreenRef {
  readonly connection: Connection;
  readonly screen: number;
  readonly fbconfig: Deno.PointerValue;
  #info: VisualInfo | undefined;
  readonly #known = new Map<number, number | undefined>();

  constructor(
    where: ScreenRef,
    source: { fbconfig?: Deno.PointerObject | undefined; info?: VisualInfo },
  ) {
    this.connection = where.connection;
    this.screen = where.screen;
    this.fbconfig = source.fbconfig ?? null;
    this.#info = source.info;
  }

  /** Its X visual. An FBConfig that is only for pbuffers has none. */
  get info(): VisualInfo | undefined {
    return this.#info ??= visualInfos(this, this.get(glx.VISUAL_ID) ?? 0)[0];
  }

  /** The answer of glXGetConfig or glXGetFBConfigAttrib: a status, and a value if that is 0. */
  query(attribute: number): { status: number; value: number } {
    const { pointer } = this.connection;
    // These two are attributes of visuals only.
    const ofVisual = !this.fbconfig ||
      ((attribute === glx.USE_GL || attribute === glx.RGBA) && this.info);
    answer[0] = 0;
    const status = ofVisual
      ? libGlx.glXGetConfig(pointer, XVisualInfo.encode(this.info), attribute, answer)
      : libGlx.glXGetFBConfigAttrib(pointer, this.fbconfig, attribute, answer);
    return { status, value: answer[0] };
  }

  get(attribute: number): number | undefined {
    if (!this.#known.has(attribute)) this.#known.set(attribute, this.#find(attribute));
    return this.#known.get(attribute);
  }

  #find(attribute: number): number | undefined {
    if (attribute === X_DEPTH) return this.info?.depth;
    if (!this.fbconfig) {
      if (attribute === glx.VISUAL_ID) return this.#info!.visualid;
      if (attribute === glx.DRAWABLE_TYPE) return glx.WINDOW_BIT | glx.PIXMAP_BIT;
      if (attribute === glx.RENDER_TYPE) {
        return this.get(glx.RGBA) ? glx.RGBA_BIT : glx.COLOR_INDEX_BIT;
      }
    }
    const { status, value } = this.query(attribute);
    if (status) return undefined;
    // Mesa lets a configuration claim windows although it has no visual to make one with.
    const windowless = attribute === glx.DRAWABLE_TYPE && !this.get(glx.VISUAL_ID);
    return windowless ? value & glx.PBUFFER_BIT : value;
  }
}

/** The FBConfigs that `list` gives, given where to write their number. */
export function fbconfigsOf(
  where: ScreenRef,
  list: (count: BigUint64Array<ArrayBuffer>) => Deno.PointerValue,
): GlxConfig[] {
  const count = new Out();
  const array = list(count.bytes);
  const configs = pointersAt(array, count.number).map((fbconfig) =>
    new GlxConfig(where, { fbconfig })
  );
  if (array) xlib.XFree(array);
  return configs;
}

/** Every configuration of a screen that supports OpenGL. */
export function allConfigs(where: ScreenRef): GlxConfig[] {
  const { connection, screen } = where;
  if (hasFbconfigs(connection)) {
    return fbconfigsOf(where, (count) => libGlx.glXGetFBConfigs(connection.pointer, screen, count));
  }
  return visualInfos(where).map((info) => new GlxConfig(where, { info }))
    .filter((config) => config.get(glx.USE_GL));
}

/** A configuration for each X visual of a screen, or for the one with this id, with GL or not. */
export function visualConfigs(where: ScreenRef, id?: number): GlxConfig[] {
  const byVisual = new Map<number | undefined, GlxConfig>();
  for (const config of allConfigs(where).reverse()) byVisual.set(config.get(glx.VISUAL_ID), config);
  return visualInfos(where, id).map((info) =>
    new GlxConfig(where, { info, fbconfig: byVisual.get(info.visualid)?.fbconfig ?? undefined })
  );
}
