import type { Attributes } from "../attributes.ts";
import type { Capabilities } from "../capabilities.ts";

/** What a context draws on while no framebuffer is bound. */
export class DrawingBuffer {
  /** What was granted. */
  readonly attributes: Attributes;
  width: number;
  height: number;

  constructor(_capabilities: Capabilities, attributes: Attributes, width: number, height: number) {
    this.attributes = attributes;
    this.width = width;
    this.height = height;
  }
}
