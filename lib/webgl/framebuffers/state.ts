import type { Capabilities } from "../capabilities.ts";
import type { Resource } from "../resource.ts";
import type { Framebuffer } from "./framebuffer.ts";
import type { Renderbuffer } from "./renderbuffer.ts";

/** The bound framebuffers and renderbuffer. */
export class FramebufferState {
  /** Null is the drawing buffer. */
  draw: Framebuffer | null = null;
  read: Framebuffer | null = null;
  renderbuffer: Renderbuffer | null = null;
  /** It grows whenever the images that a draw would write may have become others. */
  revision = 0;
  /** It grows whenever a framebuffer may have become complete or incomplete by no call on it. */
  imageChanges = 0;
  /** The textures and renderbuffers that have ever been attached. */
  readonly attached: WeakSet<Resource> = new WeakSet();
  /** The combinations of formats that the driver has found complete. */
  readonly supported: Set<string> = new Set();
  readonly #capabilities: Capabilities;

  constructor(capabilities: Capabilities) {
    this.#capabilities = capabilities;
  }

  /** `MAX_DRAW_BUFFERS` or `MAX_COLOR_ATTACHMENTS`, as far as WebGL has constants for them. */
  colorLimit(name: number): number {
    return this.#capabilities.knows(name) ? Math.min(this.#capabilities.limit(name), 16) : 1;
  }

  /** Notes that an image has a new size or format, or a texture new base or maximum level. */
  imageChanged(resource: Resource): void {
    if (!this.attached.has(resource)) return;
    this.imageChanges++;
    this.revision++;
  }
}
