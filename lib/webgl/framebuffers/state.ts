import type { Capabilities } from "../capabilities.ts";

export class FramebufferState {
  constructor(_capabilities: Capabilities) {}
}
