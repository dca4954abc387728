import type { Capabilities } from "../capabilities.ts";

export class QueryState {
  constructor(_capabilities: Capabilities) {}
}
