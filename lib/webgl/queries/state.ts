import { gl } from "../../../ffi/gl/gl.ts";
import type { HandleKind } from "../../context/ownership.ts";
import { generate } from "../../objects/gl_calls.ts";
import type { Capabilities } from "../capabilities.ts";
import * as GL from "../generated/constants.js";
import { WebGLQuery, WebGLTimerQueryEXT } from "../objects.ts";
import { Resource } from "../resource.ts";
import type { Completion } from "./completion.ts";

const KIND: HandleKind = {
  noun: "query",
  shared: false,
  create: () => generate(gl.genQueries),
  destroy: (id) => gl.deleteQueries(1, Uint32Array.of(id)),
};

/** A query object. */
export class Query extends Resource {
  /** Its first use settles it. */
  target = 0;
  /** Undefined before its first use, and while it is active. */
  completion: Completion | undefined;

  constructor(owner: Capabilities) {
    super(owner, owner.version === 1 ? WebGLTimerQueryEXT : WebGLQuery, KIND);
  }
}

/** The queries that are active. */
export class QueryState {
  /** By target. */
  readonly active: Map<number, Query> = new Map();

  /** Whether a query counts the samples that pass. */
  get countsSamples(): boolean {
    const { active } = this;
    return active.has(GL.ANY_SAMPLES_PASSED) || active.has(GL.ANY_SAMPLES_PASSED_CONSERVATIVE);
  }
}
