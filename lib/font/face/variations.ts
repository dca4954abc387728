/** The axes and named instances of a variable face, from `fvar` and `name`. @module */
import { slice, type Tables, tagAt, unlessDamaged, viewOf } from "./binary.ts";

/** A value for each of some axes, by tag. */
export type Variations = Readonly<Record<string, number>>;

/** The range of one axis of a variable font. */
export interface FontAxis {
  /** The least value. */
  readonly min: number;
  /** The value that applies unless another is given. */
  readonly default: number;
  /** The greatest value. */
  readonly max: number;
}

/** A set of values that the designer has named, such as "Bold Condensed". */
export interface NamedInstance {
  readonly name: string;
  readonly variations: Variations;
}

/** Far more than any real face has. They bound the work that a damaged count can ask for. */
const [MAX_AXES, MAX_INSTANCES] = [64, 4096];
const [MACINTOSH, US_ENGLISH] = [1, 0x409];

function fixedAt(view: DataView, at: number): number {
  return view.getInt32(at) / 0x10000;
}

/** The axes by tag, in the face's order. A static face has none. */
export function readAxes(tables: Tables): Record<string, FontAxis> {
  const view = viewOf(tables.get("fvar") ?? new Uint8Array(0));
  return unlessDamaged(() => {
    const axes: Record<string, FontAxis> = {};
    for (let i = 0; i < Math.min(view.getUint16(8), MAX_AXES); i++) {
      const at = view.getUint16(4) + i * view.getUint16(10);
      const value = (index: number): number => fixedAt(view, at + 4 + 4 * index);
      axes[tagAt(view, at)] = { min: value(0), default: value(1), max: value(2) };
    }
    return axes;
  }) ?? {};
}

/** The place of the record of each name, in English where there is a choice. */
function nameRecords(view: DataView): Map<number, number> {
  const records = new Map<number, number>();
  for (let i = 0, at = 6; i < view.getUint16(2); i++, at += 12) {
    const id = view.getUint16(at + 6);
    if (!records.has(id) || view.getUint16(at + 4) === US_ENGLISH) records.set(id, at);
  }
  return records;
}

function nameAt(table: Uint8Array, at: number): string {
  const view = viewOf(table);
  const start = view.getUint16(4) + view.getUint16(at + 10);
  const bytes = slice(table, start, Math.min(view.getUint16(at + 8), 256), 'table "name"');
  return new TextDecoder(view.getUint16(at) === MACINTOSH ? "macintosh" : "utf-16be").decode(bytes);
}

/** The named instances, in the face's order. */
export function readInstances(tables: Tables): NamedInstance[] {
  const view = viewOf(tables.get("fvar") ?? new Uint8Array(0));
  const names = tables.get("name") ?? new Uint8Array(6);
  const tags = Object.keys(readAxes(tables));
  return unlessDamaged(() => {
    const first = view.getUint16(4) + view.getUint16(8) * view.getUint16(10);
    const records = nameRecords(viewOf(names));
    return Array.from({ length: Math.min(view.getUint16(12), MAX_INSTANCES) }, (_, i) => {
      const at = first + i * view.getUint16(14);
      const record = records.get(view.getUint16(at));
      const values = tags.map((tag, axis) => [tag, fixedAt(view, at + 4 + 4 * axis)]);
      const name = record ? nameAt(names, record) : `Instance ${i + 1}`;
      return { name, variations: Object.fromEntries(values) };
    });
  }) ?? [];
}
