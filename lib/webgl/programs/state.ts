import type { Program } from "./program.ts";

/** The binding of programs. */
export class ProgramState {
  current: Program | null = null;
}
