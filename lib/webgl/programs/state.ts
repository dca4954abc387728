import type { Capabilities } from "../capabilities.ts";

export class ProgramState {
  constructor(_capabilities: Capabilities) {}
}
