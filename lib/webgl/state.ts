import { gl } from "../../ffi/gl/gl.ts";
import type { Binding } from "../context/binding.ts";
import type { Attributes } from "./attributes.ts";
import { Capabilities } from "./capabilities.ts";
import { ErrorFlags } from "./errors.ts";
import { FixedState } from "./fixed/state.ts";
import { DrawingBuffer } from "./framebuffers/drawing_buffer.ts";
import { FramebufferState } from "./framebuffers/state.ts";
import { GeometryState } from "./geometry/state.ts";
import { ProgramState } from "./programs/state.ts";
import { QueryState } from "./queries/state.ts";
import { TextureState } from "./textures/state.ts";

/** What a context needs of its canvas. */
export interface Host {
  readonly width: number;
  readonly height: number;
  /** Notes a draw on the drawing buffer. It is called for each, and must be quick. */
  markChanged(): void;
  /** Comes before the program reads the drawing buffer. */
  prepareRead(): void;
}

/** All that is behind a WebGL context, from its creation or restoration until it is lost. */
export class WebGLState extends Capabilities {
  readonly host: Host;
  /** The driver's context, which is a guest. */
  readonly binding: Binding;
  readonly errors: ErrorFlags = new ErrorFlags();
  /** What `getExtension` has given, by name. */
  readonly extensionObjects: Map<string, object> = new Map();
  readonly drawingBuffer: DrawingBuffer;
  readonly fixed: FixedState;
  readonly framebuffers: FramebufferState;
  readonly geometry: GeometryState;
  readonly programs: ProgramState;
  readonly queries: QueryState;
  readonly textures: TextureState;
  lost = false;

  /** `binding` must have been entered. */
  constructor(version: 1 | 2, attributes: Attributes, host: Host, binding: Binding) {
    super(version, binding.state!.features);
    this.host = host;
    this.binding = binding;
    this.fixed = new FixedState(this);
    this.drawingBuffer = new DrawingBuffer(this, attributes, host.width, host.height);
    this.framebuffers = new FramebufferState(this);
    this.geometry = new GeometryState(this);
    this.programs = new ProgramState();
    this.queries = new QueryState();
    this.textures = new TextureState(this);
    gl.viewport(0, 0, this.drawingBuffer.width, this.drawingBuffer.height);
    gl.scissor(0, 0, this.drawingBuffer.width, this.drawingBuffer.height);
  }
}
