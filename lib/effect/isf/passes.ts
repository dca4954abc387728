/** An ISF shader's `PASSES`, and the buffers that they draw into. @module */
import { is } from "../../../base/options.ts";
import type { Field } from "../field.ts";
import { MAX_PASSES, type Target } from "../plan.ts";
import { type Expression, parseExpression } from "./expression.ts";
import { isSet, nameOf } from "./header.ts";

/** What the JSON says about a buffer, in all the places that name it. */
interface Buffer {
  readonly field: Field;
  persistent?: boolean;
  float?: boolean;
  width?: Expression | undefined;
  height?: Expression | undefined;
}

/** The buffers with their places in the JSON, and the buffer of each pass. */
export interface Layout {
  readonly targets: readonly { readonly target: Target; readonly field: Field }[];
  readonly passes: readonly (string | undefined)[];
}

function sizeOf(field: Field, variables: ReadonlySet<string>): Expression | undefined {
  if (field.absent || field.value === "") return undefined;
  const text = String(field.as(is.either(is.string, is.number)));
  return parseExpression(text, variables, (why, code) => field.refuse(why, code));
}

function targetOf(name: string, { persistent = false, float, width, height }: Buffer): Target {
  const size: Target["size"] = ([WIDTH, HEIGHT], input) => {
    const variable = (name: string): number =>
      name === "WIDTH" ? WIDTH : name === "HEIGHT" ? HEIGHT : input(name);
    return [width?.(variable) ?? WIDTH, height?.(variable) ?? HEIGHT];
  };
  const format = float ? "rgba32f" : "rgba8";
  return { name, shape: "2d", format, persistent, size: width || height ? size : undefined };
}

/** Reads the passes. Their sizes may use the `inputs`. */
export function readPasses(header: Field, inputs: readonly string[]): Layout {
  const variables = new Set(["WIDTH", "HEIGHT", ...inputs]);
  const buffers = new Map<string, Buffer>();
  const note = (name: string, field: Field, settings?: Field): Buffer => {
    const buffer = buffers.get(name) ?? { field };
    buffers.set(name, buffer);
    if (!settings) return buffer;
    buffer.persistent ||= isSet(settings.member("PERSISTENT", "persistent"));
    buffer.float ||= isSet(settings.member("FLOAT", "float"));
    buffer.width = sizeOf(settings.member("WIDTH"), variables) ?? buffer.width;
    buffer.height = sizeOf(settings.member("HEIGHT"), variables) ?? buffer.height;
    return buffer;
  };

  // ISF 1 lists the persistent buffers apart: by name alone, or each with its settings.
  const kept = header.member("PERSISTENT_BUFFERS");
  if (Array.isArray(kept.value)) {
    for (const field of kept.elements(MAX_PASSES)) note(nameOf(field), field).persistent = true;
  } else {
    for (const [key, field] of kept.entries(MAX_PASSES)) {
      note(nameOf(field, key), field, field).persistent = true;
    }
  }

  const passes = header.member("PASSES").elements(MAX_PASSES).map((pass) => {
    const field = pass.member("TARGET");
    if (field.absent || field.value === "") return undefined;
    const name = nameOf(field);
    note(name, field, pass);
    return name;
  });
  return {
    targets: [...buffers].map(([name, it]) => ({ target: targetOf(name, it), field: it.field })),
    passes: passes.length ? passes : [undefined],
  };
}
