/** The containers that fonts come in: plain, collection, WOFF and WOFF2. @module */
import { nodeZlib } from "../../../deps.ts";
import { badFont, checkFaceIndex, checkSize, slice, type Tables, tagAt, viewOf } from "./binary.ts";
import { readWoff2 } from "./woff2.ts";

const PLAIN_SIGNATURES = ["\0\x01\0\0", "OTTO", "true"];

function readDirectory(bytes: Uint8Array, start: number): Tables {
  const view = viewOf(bytes);
  const count = viewOf(slice(bytes, start, 12, "its header")).getUint16(4);
  slice(bytes, start + 12, 16 * count, "its list of tables");
  const tables: Tables = new Map();
  for (let i = 0, at = start + 12; i < count; i++, at += 16) {
    const tag = tagAt(view, at);
    const [offset, length] = [view.getUint32(at + 8), view.getUint32(at + 12)];
    tables.set(tag, slice(bytes, offset, length, `table ${JSON.stringify(tag)}`));
  }
  return tables;
}

function readWoff(bytes: Uint8Array): Tables {
  const view = viewOf(bytes);
  const count = viewOf(slice(bytes, 0, 44, "its header")).getUint16(12);
  slice(bytes, 44, 20 * count, "its list of tables");
  const tables: Tables = new Map();
  for (let i = 0, at = 44, total = 0; i < count; i++, at += 20) {
    const tag = tagAt(view, at);
    const length = view.getUint32(at + 12);
    const what = `table ${JSON.stringify(tag)}`;
    const stored = slice(bytes, view.getUint32(at + 4), view.getUint32(at + 8), what);
    checkSize(total += length);
    const packed = stored.length < length;
    tables.set(tag, packed ? nodeZlib().inflateSync(stored, { maxOutputLength: length }) : stored);
  }
  return tables;
}

/** The tables of one face of a font file. They may be views of `bytes`. */
export function readTables(bytes: Uint8Array, faceIndex = 0): Tables {
  if (bytes.length === 0) throw badFont("it is empty");
  const view = viewOf(bytes);
  const signature = bytes.length < 4 ? "" : tagAt(view, 0);
  if (signature === "wOF2") return readWoff2(bytes, faceIndex);
  if (signature === "ttcf") {
    checkFaceIndex(faceIndex, view.getUint32(8));
    return readDirectory(bytes, view.getUint32(12 + 4 * faceIndex));
  }
  if (signature !== "wOFF" && !PLAIN_SIGNATURES.includes(signature)) {
    throw badFont("it is not a TrueType, OpenType, WOFF or WOFF2 font");
  }
  checkFaceIndex(faceIndex, 1);
  return signature === "wOFF" ? readWoff(bytes) : readDirectory(bytes, 0);
}

/** A plain font file of `tables`, without checksums, in the bytes that `allocate` gives. */
export function writeTables(
  tables: Tables,
  allocate = (size: number): Uint8Array<ArrayBuffer> => new Uint8Array(size),
): Uint8Array<ArrayBuffer> {
  const padded = (length: number): number => Math.ceil(length / 4) * 4;
  let end = 12 + 16 * tables.size;
  const size = tables.values().reduce((sum, table) => sum + padded(table.length), end);
  checkSize(size);
  const bytes = allocate(size);
  const view = viewOf(bytes);
  const encoder = new TextEncoder();
  bytes.set(encoder.encode(PLAIN_SIGNATURES[tables.has("glyf") ? 0 : 1]));
  view.setUint16(4, tables.size);
  [...tables.keys()].sort().forEach((tag, i) => {
    const table = tables.get(tag)!;
    bytes.set([...tag].map((letter) => letter.charCodeAt(0)), 12 + 16 * i);
    view.setUint32(20 + 16 * i, end);
    view.setUint32(24 + 16 * i, table.length);
    bytes.set(table, end);
    end += padded(table.length);
  });
  return bytes;
}
