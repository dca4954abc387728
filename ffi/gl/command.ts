/**
 * Turns a row of the generated table into a function.
 *
 * Each command is compiled from its own source text. A shared closure would pool the optimiser's
 * feedback for all of them, and none could be inlined into its caller as a direct native call.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import { bindSymbol, cString, stringAt } from "../library.ts";
import * as argumentChecks from "./checks/arguments.ts";
import * as arraySetup from "./checks/array_setup.ts";
import { debugCallback } from "./checks/debug_callback.ts";
import * as draws from "./checks/draws.ts";
import * as driverFaults from "./checks/driver_faults.ts";
import * as mappings from "./checks/mappings.ts";
import * as parameters from "./checks/parameters.ts";
import * as pixels from "./checks/pixels.ts";
import * as renderModes from "./checks/render_modes.ts";
import * as syncs from "./checks/syncs.ts";
import { type Features, profileText, versionText } from "./features.ts";
import { native } from "./native.ts";
import { invalid, Refusal } from "./refusal.ts";
import * as track from "./shadow/track.ts";
import { current, flushDeferred, refuseInCallback } from "./state.ts";
import { signatureAdvice, TAKES_OFFSET } from "./advice.ts";

/** What a row's code reaches as `k`. */
const checks = Object.freeze({
  ...argumentChecks,
  ...arraySetup,
  ...draws,
  ...driverFaults,
  ...mappings,
  ...parameters,
  ...pixels,
  ...renderModes,
  ...syncs,
  ...track,
  debugCallback,
  stringAt,
});

/** A parameter's kind is its FFI type, or `either` for memory that may also be an offset. */
type Kind = Extract<Deno.NativeType, string> | "either";
type NativeCall = (...args: unknown[]) => unknown;

/** How a number is brought into its C type's range. Deno's slow path would throw instead. */
const NARROWING: Partial<Record<Kind, string>> = {
  i8: "<<24>>24",
  u8: "&255",
  i16: "<<16>>16",
  u16: "&65535",
  i32: "|0",
  u32: ">>>0",
  f32: "",
  f64: "",
};

/** The words of `needs` that apply to a context's API. */
function waysOf({ profile }: Features, needs: string): string[] {
  const words = needs.split(" ").filter((word) => word && word !== "compatibility");
  return words.filter((word) => word.startsWith("es") === (profile === "es"))
    .map((word) => word.replace(/^es:?/, ""));
}

/**
 * Throws unless the current context has the command, and gives the name that it has it by. `needs`
 * is as the generator describes it.
 */
function requireSupport(name: string, needs: string): string {
  refuseInCallback(`call gl.${name}`);
  const { features } = current;
  if (!features) {
    throw new SandboxError(
      "no-context",
      `Cannot call gl.${name}: no context is current. Call createContext() first`,
    );
  }
  const es = features.profile === "es";
  const ways = waysOf(features, needs);
  const fixedFunction = needs.includes(" compatibility");
  if (es ? !ways.length : features.core && fixedFunction) {
    const where = profileText(features.profile);
    const profile = fixedFunction ? "compatibility" : "core";
    throw new SandboxError(
      "unsupported",
      `Cannot call gl.${name} in ${where}: create the context with profile: "${profile}"`,
    );
  }
  const way = ways.find((way) => features.version >= Number(way) || features.has(way));
  if (way) {
    // An extension of OpenGL ES has the command under its vendor's suffix.
    const suffix = es && !/[A-Z]{2}$/.test(name) ? way.split("_")[1] : undefined;
    return name + (suffix ?? "");
  }
  const api = es ? "OpenGL ES" : "OpenGL";
  const wanted = ways.map((way) => Number(way) ? `${api} ${versionText(Number(way))}` : way);
  throw new SandboxError(
    "unsupported",
    `Cannot call gl.${name}: it needs ${wanted.join(" or ") || 'profile: "es"'}, which this ` +
      `${api} ${versionText(features.version)} context lacks`,
  );
}

function bind(name: string, definition: Deno.ForeignFunction): NativeCall {
  const symbol = `gl${name[0]!.toUpperCase()}${name.slice(1)}`;
  const exported = bindSymbol("libGL.so.1", symbol, { ...definition, optional: true });
  if (exported) return exported as NativeCall;
  // A call through a bare pointer costs a hundred times as much, so this is only the fallback.
  const pointer = native.glXGetProcAddressARB(cString(symbol));
  if (!pointer) throw new SandboxError("unsupported", `Cannot call gl.${name}: libGL lacks it`);
  const target = new Deno.UnsafeFnPointer(
    pointer as Deno.PointerObject<Deno.ForeignFunction>,
    definition,
  );
  return (...args) => (target.call as NativeCall)(...args);
}

function sourceOf(name: string, params: [string, Kind][], before: string, after: string): string {
  const list = params.map(([param]) => param).join();
  // A number for a 64-bit parameter would send the call down Deno's slow path.
  const passed = (...wide: Kind[]): string =>
    params.map(([param, kind]) => wide.includes(kind) ? `BigInt(${param})` : param).join();
  const numbers = params.filter(([, kind]) => kind in NARROWING);
  const either = params.find(([, kind]) => kind === "either")?.[0];
  const typeCheck = numbers.map(([param]) => `typeof ${param} !== "number"`).join("||");
  const narrowing = numbers.filter(([, kind]) => NARROWING[kind])
    .map(([param, kind]) => `${param} = ${param}${NARROWING[kind]};`);
  const flags = params.filter(([, kind]) => kind === "bool")
    .map(([param]) => `${param} = !!${param};`);
  const withOffset = `typeof ${either} === "number" ? callWithOffset(${
    passed("isize", "either")
  }) :`;
  const extra = TAKES_OFFSET.test(name) && `arguments[${params.length}]`;
  return `"use strict";
    let checkedFeatures, boundAs, call, callWithOffset;
    function enter() {
      flushDeferred();
      if (current.features === checkedFeatures) return;
      const alias = requireSupport();
      if (alias !== boundAs) [call, callWithOffset] = bind(alias);
      boundAs = alias;
      checkedFeatures = current.features;
    }
    return function ${name}(${list}) {
      if (current.ready !== checkedFeatures) enter();
      try {
        ${typeCheck && `if (${typeCheck}) refuseNumbers(${numbers.map(([param]) => param)});`}
        ${extra ? `if (arguments.length > ${params.length}) refuseOffset(${extra});` : ""}
        ${[...narrowing, ...flags].join("")}
        ${before};
        let result = ${either ? withOffset : ""} call(${passed("isize")});
        ${after};
        return result;
      } catch (error) {
        throw explain(error);
      }
    };`;
}

/** The function for a command, from the fields of its row. Nothing is bound until it is called. */
export function compileCommand(name: string, row: readonly string[]): NativeCall {
  const [needs = "", result, signature = "", before = "", after = ""] = row;
  const params = (signature.match(/[^,]+/g) ?? []).map((each) => each.split(":") as [string, Kind]);
  const bound: Record<string, NativeCall> = {};
  const bindAs = (alias: string, pointer: "buffer" | "usize"): NativeCall =>
    bound[alias + pointer] ??= bind(alias, {
      parameters: params.map(([, kind]) => kind === "either" ? pointer : kind),
      result: result as Deno.NativeResultType,
    });
  const scope = {
    k: checks,
    current,
    flushDeferred,
    requireSupport: () => requireSupport(name, needs),
    bind: (alias: string) => [
      bindAs(alias, "buffer"),
      signature.includes(":either") && bindAs(alias, "usize"),
    ],
    refuseNumbers(...values: unknown[]): never {
      const at = values.findIndex((value) => typeof value !== "number");
      invalid(params.filter(([, kind]) => kind in NARROWING)[at]![0], values[at], "a number");
    },
    refuseOffset(offset: unknown): void {
      if (typeof offset !== "number" || !offset) return;
      throw new Refusal("invalid-argument", "it takes no offset, so pass a subarray", true);
    },
    explain(error: unknown): unknown {
      if (!(error instanceof Refusal)) return error;
      const advice = error.mistyped ? signatureAdvice(name, needs) : "";
      return new SandboxError(error.code, `Cannot call gl.${name}: ${error.reason}${advice}`);
    },
  };
  const make = new Function(...Object.keys(scope), sourceOf(name, params, before, after));
  return make(...Object.values(scope));
}
