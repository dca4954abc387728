import type { Capabilities } from "../capabilities.ts";

export class GeometryState {
  constructor(_capabilities: Capabilities) {}
}
