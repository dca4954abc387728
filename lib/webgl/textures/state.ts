import type { Capabilities } from "../capabilities.ts";

export class TextureState {
  constructor(_capabilities: Capabilities) {}
}
