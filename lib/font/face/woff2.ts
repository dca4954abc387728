/** WOFF2: one Brotli stream of all tables, with the glyphs split into streams by kind. @module */
import { nodeZlib } from "../../../deps.ts";
import { badFont, checkFaceIndex, checkSize, slice, type Tables, tagAt, viewOf } from "./binary.ts";

/** The tables that the format names by number, in its order. */
const TAGS = `cmap head hhea hmtx maxp name OS/2 post cvt fpgm glyf loca prep CFF VORG EBDT
  EBLC gasp hdmx kern LTSH PCLT VDMX vhea vmtx BASE GDEF GPOS GSUB EBSC JSTF MATH
  CBDT CBLC COLR CPAL SVG sbix acnt avar bdat bloc bsln cvar fdsc feat fmtx fvar
  gvar hsty just lcar mort morx opbd prop trak Zapf Silf Glat Gloc Feat Sill`;

/** Reads numbers one after another. */
class Stream {
  readonly #bytes: Uint8Array;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  take(length: number): Uint8Array {
    return slice(this.#bytes, (this.#at += length) - length, length, "its compressed data");
  }

  byte(): number {
    if (this.#at >= this.#bytes.length) throw badFont("it is cut short in its compressed data");
    return this.#bytes[this.#at++]!;
  }

  short(): number {
    return this.byte() << 8 | this.byte();
  }

  long(): number {
    return this.short() * 0x10000 + this.short();
  }

  /** The format's UIntBase128. */
  base128(): number {
    for (let i = 0, value = 0; i < 5; i++) {
      const byte = this.byte();
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    throw badFont("a table's length is malformed");
  }

  /** The format's 255UInt16. */
  packedShort(): number {
    const code = this.byte();
    if (code < 253) return code;
    return code === 253 ? this.short() : this.byte() + (code === 255 ? 253 : 506);
  }
}

/** The step to a point. Its 7-bit `code` gives the signs, the high bits and how many bytes follow. */
function readTriplet(code: number, data: Stream): [number, number] {
  const signed = (bit: number, size: number): number => code & bit ? size : -size;
  if (code < 10) return [0, signed(1, (code >> 1 << 8) + data.byte())];
  if (code < 20) return [signed(1, (code - 10 >> 1 << 8) + data.byte()), 0];
  let x: number, y: number;
  if (code < 84) {
    const low = data.byte();
    x = 1 + (code - 20 & 0x30) + (low >> 4);
    y = 1 + ((code - 20 & 0x0c) << 2) + (low & 15);
  } else if (code < 120) {
    x = 1 + (Math.floor((code - 84) / 12) << 8) + data.byte();
    y = 1 + ((code - 84) % 12 >> 2 << 8) + data.byte();
  } else if (code < 124) {
    const both = data.short() << 8 | data.byte();
    [x, y] = [both >> 12, both & 0xfff];
  } else [x, y] = [data.short(), data.short()];
  return [signed(1, x), signed(2, y)];
}

/** How many bytes follow a component's flags. */
function componentSize(flags: number): number {
  return (flags & 1 ? 6 : 4) + (flags & 8 ? 2 : flags & 0x40 ? 4 : flags & 0x80 ? 8 : 0);
}

/** Rebuilds `glyf`, without hints, and a `loca` of 32-bit offsets. */
function rebuildGlyphs(packed: Uint8Array): { glyf: Uint8Array; loca: Uint8Array } {
  const all = new Stream(packed);
  const count = viewOf(all.take(8)).getUint16(4);
  const sizes = Array.from({ length: 7 }, () => all.long());
  const next = (): Stream => new Stream(all.take(sizes.shift()!));
  const [contours, points, flags, data] = [next(), next(), next(), next()];
  const [components, boxes] = [next(), next()];
  const hasBox = boxes.take(4 * Math.ceil(count / 32));

  // No byte of a stream becomes more than 3 here, apart from each glyph's header.
  checkSize(3 * packed.length + 12 * count);
  const glyf = new Uint8Array(3 * packed.length + 12 * count);
  const loca = new Uint8Array(4 * (count + 1));
  const [out, offsets] = [viewOf(glyf), viewOf(loca)];
  let end = 0;
  const put = (value: number): void => out.setInt16((end += 2) - 2, value);

  const simple = (contourCount: number, start: number): void => {
    let total = 0;
    for (let i = 0; i < contourCount; i++) put((total += points.packedShort()) - 1);
    put(0);
    let [x, y, left, bottom, right, top] = [0, 0, 0x7fff, 0x7fff, -0x8000, -0x8000];
    flags.take(total).forEach((flag, i) => {
      const [dx, dy] = readTriplet(flag & 127, data);
      glyf[end + i] = flag >> 7 ^ 1;
      out.setInt16(end + total + 2 * i, dx);
      out.setInt16(end + 3 * total + 2 * i, dy);
      left = Math.min(left, x += dx), right = Math.max(right, x);
      bottom = Math.min(bottom, y += dy), top = Math.max(top, y);
    });
    [left, bottom, right, top].forEach((edge, i) => out.setInt16(start + 2 + 2 * i, edge));
    end += 5 * total;
    data.packedShort();
  };

  const composite = (): void => {
    let hinted = 0;
    for (let bits = 0x20; bits & 0x20;) {
      bits = components.short();
      hinted |= bits & 0x100;
      put(bits & ~0x100);
      glyf.set(components.take(componentSize(bits)), end);
      end += componentSize(bits);
    }
    if (hinted) data.packedShort();
  };

  for (let id = 0; id < count; id++) {
    const [start, contourCount] = [end, contours.short()];
    if (contourCount !== 0) {
      put(contourCount);
      end += 8;
      if (contourCount === 0xffff) composite();
      else simple(contourCount, start);
      if (hasBox[id >> 3]! & 0x80 >> (id & 7)) glyf.set(boxes.take(8), start + 2);
    }
    offsets.setUint32(4 * (id + 1), end);
  }
  return { glyf: glyf.subarray(0, end), loca };
}

/** Rebuilds `hmtx`, whose bearings may be left out where they equal the glyphs' left edges. */
function rebuildMetrics(packed: Uint8Array, tables: Tables): Uint8Array {
  const [glyf, loca, hhea] = ["glyf", "loca", "hhea"].map((tag) => viewOf(tables.get(tag)!));
  const [count, full] = [loca!.byteLength / 4 - 1, hhea!.getUint16(34)];
  const stream = new Stream(packed);
  const omitted = stream.byte();
  const hmtx = new Uint8Array(2 * (count + full));
  const out = viewOf(hmtx);
  for (let id = 0; id < full; id++) out.setUint16(4 * id, stream.short());
  for (let id = 0; id < count; id++) {
    const start = loca!.getUint32(4 * id);
    const left = start === loca!.getUint32(4 * id + 4) ? 0 : glyf!.getInt16(start + 2);
    const bearing = omitted & (id < full ? 1 : 2) ? left : stream.short();
    out.setInt16(id < full ? 4 * id + 2 : 2 * (full + id), bearing);
  }
  return hmtx;
}

/** The tables of one face of a WOFF2 file. */
export function readWoff2(bytes: Uint8Array, faceIndex: number): Tables {
  const file = new Stream(bytes);
  const header = viewOf(file.take(48));
  const tags = TAGS.split(/\s+/);
  let total = 0;
  const entries = Array.from({ length: header.getUint16(12) }, () => {
    const flags = file.byte();
    const tag = (flags & 63) === 63 ? tagAt(viewOf(file.take(4)), 0) : tags[flags & 63]!.padEnd(4);
    const transformed = flags >> 6 !== (tag === "glyf" || tag === "loca" ? 3 : 0);
    const original = file.base128();
    const length = transformed ? file.base128() : original;
    return { tag, transformed, length, start: (total += length) - length };
  });
  checkSize(total);

  let faces = [entries];
  if (tagAt(header, 4) === "ttcf") {
    file.long();
    faces = Array.from({ length: file.packedShort() }, () => {
      const length = file.packedShort();
      file.long();
      return Array.from({ length }, () => entries[file.packedShort()]!);
    });
  }
  checkFaceIndex(faceIndex, faces.length);

  const all = nodeZlib().brotliDecompressSync(file.take(header.getUint32(20)), {
    maxOutputLength: total,
  });
  const tables: Tables = new Map();
  const packed: Tables = new Map();
  for (const { tag, transformed, start, length } of faces[faceIndex]!) {
    (transformed ? packed : tables).set(tag, slice(all, start, length, `table "${tag}"`));
  }
  if (packed.has("glyf")) {
    const { glyf, loca } = rebuildGlyphs(packed.get("glyf")!);
    tables.set("glyf", glyf).set("loca", loca);
    viewOf(tables.get("head")!).setUint16(50, 1);
    if (packed.has("hmtx")) tables.set("hmtx", rebuildMetrics(packed.get("hmtx")!, tables));
  }
  return tables;
}
