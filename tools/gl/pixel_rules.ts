/**
 * The rules for pointers to pixels.
 *
 * @module
 */
import { arrayType } from "./lengths.ts";
import { counted, type ParamPlan, type PointerRule, type Site } from "./plan.ts";

function extentOf(site: Site): string {
  const depth = site.sibling("depth");
  return `[width,${site.sibling("height") ?? 1}${depth ? `,${depth}` : ""}]`;
}

function transfer(site: Site, check: string, ...rest: unknown[]): ParamPlan {
  return site.convert("either", "GlPointer", check, !site.param.constant, ...rest);
}

/** glTexImage and its kin take null to make storage only. */
function makesStorage(site: Site): boolean {
  return site.in(/Tex(ture)?Image\dD/);
}

const pixelMap: PointerRule = (site) => {
  if (!site.in(/^(Getn?)?PixelMap(f|ui|us)v/)) return;
  const entries = site.sibling("mapsize") ??
    (site.sibling("bufSize") ? `bufSize/${site.array}.BYTES_PER_ELEMENT` : "k.pixelMapSize(map)");
  const plan = transfer(site, "pixelMap", site.array, entries, site.label);
  return counted(site, entries, { ...plan, type: `${arrayType(site)} | number` });
};

const bitmap: PointerRule = (site) => {
  if (!site.in(/^(Bitmap|(Get)?PolygonStipple)$/)) return;
  const extent = site.sibling("width") ? extentOf(site) : "[32,32]";
  const plan = transfer(site, "bitmap", extent, site.label);
  return counted(site, extent, { ...plan, type: `${arrayType(site)} | number | null` });
};

const boundedRead: PointerRule = (site) => {
  const bounded = /^(ReadnPixels|Getn(?!Map|Uniform)|Get(Compressed)?Texture(Sub)?Image$)/;
  if (!site.in(bounded)) return;
  // `span` is unused, and only one pointer of a command can be passed as an offset.
  if (site.in(/^GetnSeparableFilter/)) {
    const room = site.sibling(`${site.name}BufSize`) ?? "0";
    const type = "ArrayBufferView | ArrayBuffer | null";
    return counted(site, room, site.convert("buffer", type, "bytes", room, site.label));
  }
  const plan = site.convert("either", "GlPointer", "boundedRead", "bufSize", site.label);
  return counted(site, "bufSize", plan);
};

const image: PointerRule = (site) => {
  if (site.param.base !== "void" || site.param.depth !== 1) return;
  if (site.in(/^Clear.*(Data|Image)(EXT)?$/)) {
    const type = "ArrayBufferView | ArrayBuffer | null";
    return site.convert("buffer", type, "onePixel", "format", "type", site.label);
  }
  const level = "k.levelExtent(target,level)";
  if (site.in(/^GetTexImage$/)) {
    return transfer(site, "pixels", "format", "type", level, site.label);
  }
  if (site.in(/^GetCompressedTexImage$/)) {
    return transfer(site, "compressed", "k.levelBytes(target,level)", level, site.label);
  }
  if (!site.sibling("width") || site.in(/Separable|4DSGIS$/)) return;
  const extent = extentOf(site);
  const rest = [extent, site.label, makesStorage(site)];
  if (site.sibling("imageSize")) {
    return counted(site, `${extent} imageSize`, transfer(site, "compressed", "imageSize", ...rest));
  }
  if (!site.sibling("format") || !site.sibling("type")) return;
  return counted(site, extent, transfer(site, "pixels", "format", "type", ...rest));
};

/** In order of precedence. */
export const PIXEL_RULES: readonly PointerRule[] = [pixelMap, bitmap, boundedRead, image];
