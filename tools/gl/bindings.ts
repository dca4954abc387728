import { SCALARS } from "./c_types.ts";
import { type Effect, effectOf } from "./effects.ts";
import { guardsOf } from "./guards.ts";
import { LENGTH_RULES } from "./lengths.ts";
import { PIXEL_RULES } from "./pixel_rules.ts";
import { type ParamPlan, Site } from "./plan.ts";
import type { Command, Declaration } from "./registry.ts";
import { RETAINED_RULES } from "./retained_rules.ts";
import { trackingOf } from "./tracking.ts";

/** All that is generated for one command. */
export interface Binding {
  command: Command;
  /** Its name on `gl`. */
  member: string;
  params: (ParamPlan & { name: string })[];
  result: { kind: string; type: string };
  before: string;
  after: string;
}

const RULES = [...RETAINED_RULES, ...PIXEL_RULES, ...LENGTH_RULES];
/** Words of JavaScript, and names that the compiled command uses itself. */
const RESERVED =
  /^(in|package|function|k|current|result|call|given|enter|explain|checkedFeatures)$/;

function planParam(command: Command, param: Declaration): ParamPlan {
  const site = new Site(command, param);
  const scalar = param.depth ? undefined : SCALARS.get(param.base)?.ffi;
  if (scalar === "isize") return site.convert(scalar, "number", "size", site.label);
  if (scalar === "u64") return site.convert(scalar, "number | bigint", "int64", site.label);
  if (scalar) return { kind: scalar, type: scalar === "bool" ? "boolean | number" : "number" };
  for (const rule of RULES) {
    const plan = rule(site);
    if (plan) return plan;
  }
  const plan = site.convert("pointer", "GlUncheckedPointer", "unchecked", site.label);
  return { ...plan, unchecked: true };
}

function planResult({ base, depth }: Declaration): Effect & { kind: string; type: string } {
  const scalar = depth ? undefined : SCALARS.get(base)?.ffi;
  if (scalar === "bool") return { kind: "u8", type: "boolean", after: "result=result!==0" };
  if (scalar === "isize") return { kind: scalar, type: "number", after: "result=Number(result)" };
  if (scalar) return { kind: scalar, type: scalar === "u64" ? "bigint" : "number" };
  if (base === "void" && !depth) return { kind: "void", type: "void" };
  if (base === "GLubyte") {
    return { kind: "pointer", type: "string | null", after: "result=k.stringAt(result)" };
  }
  if (base === "GLsync") {
    return { kind: "pointer", type: "GlSync | null", after: "result=k.newSync(result)" };
  }
  return { kind: "pointer", type: "Deno.PointerValue" };
}

/** The command whose rules apply: the core command that this is another name for, if any. */
function modelOf(command: Command, commands: ReadonlyMap<string, Command>): Command {
  const alias = commands.get(command.alias ?? "");
  const model = alias?.version && alias.params.length === command.params.length ? alias : command;
  const params = model.params.map((param, i) => ({
    ...command.params[i]!,
    len: param.len,
    name: RESERVED.test(param.name) ? `${param.name}_` : param.name,
  }));
  return { ...model, params };
}

/** Decides how each command is bound and checked. */
export function planBindings(commands: readonly Command[]): Binding[] {
  const byName = new Map(commands.map((command) => [command.name, command]));
  return commands.map((command) => {
    const model = modelOf(command, byName);
    const params = model.params.map((param) => ({ name: param.name, ...planParam(model, param) }));
    const result = planResult(command.result);
    const effect = effectOf(model);
    const order = (plan: ParamPlan): number =>
      plan.late ? 2 : /^(isize|u64)$/.test(plan.kind) ? 0 : 1;
    const steps = [
      ...params.toSorted((a, b) => order(a) - order(b)),
      result,
      effect,
      ...guardsOf(model),
      ...trackingOf(model),
    ];
    const code = (when: "before" | "after"): string =>
      // Several pointers may share one count, whose check is needed once.
      [...new Set(steps.flatMap((step) => step[when]?.split(";") ?? []))].join(";");
    return {
      command,
      member: command.name[0]!.toLowerCase() + command.name.slice(1),
      params,
      result: { kind: result.kind, type: effect.type ?? result.type },
      before: code("before"),
      after: code("after"),
    };
  });
}
