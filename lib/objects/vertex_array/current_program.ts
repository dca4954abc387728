/** The program that a vertex array is drawn with. @module */
import { SandboxError } from "../../../base/errors.ts";
import { profileText } from "../../../ffi/gl/features.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { requireContext } from "../../context/ownership.ts";
import { getInteger } from "../../context/query.ts";
import { handleOf } from "../handles.ts";
import { inputsOf, lastBoundProgram } from "../program.ts";
import type { Inputs } from "../program/inputs.ts";

/** The current program: its inputs if it is one of ours, or else its id. */
export function currentProgram(): Inputs | number {
  const id = getInteger(gl.CURRENT_PROGRAM);
  const program = lastBoundProgram();
  return program?.prepared && handleOf(program)!.usable && program.id === id
    ? inputsOf(program)
    : id;
}

/** With no program a core profile draws nothing, and reports no error. */
export function requireFixedFunction(action: string): void {
  const { features } = requireContext(action);
  const hasPipelines = features.supports.separateShaders;
  if (!features.core || (hasPipelines && getInteger(gl.PROGRAM_PIPELINE_BINDING))) return;
  const why = `${profileText(features.profile)} needs a bound program`;
  throw new SandboxError("invalid-state", `Cannot ${action}: ${why}`);
}
