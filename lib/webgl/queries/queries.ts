/** Queries of occlusion, of transform feedback and of time. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { askIntegers } from "../capabilities.ts";
import { invalidEnum, invalidOperation } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { Part } from "../part.ts";
import { deleteResource, isResource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { Completion } from "./completion.ts";
import { Query } from "./state.ts";

const OCCLUSION = [GL.ANY_SAMPLES_PASSED, GL.ANY_SAMPLES_PASSED_CONSERVATIVE];
const TIMERS = [GL.TIME_ELAPSED_EXT, GL.TIMESTAMP_EXT];
const TARGETS = [...OCCLUSION, GL.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, GL.TIME_ELAPSED_EXT];

/** Settles a query's target at its first use, and refuses any other after. */
function claim(query: Query, target: number): void {
  if (query.exists && query.target !== target) invalidOperation("the query has another target");
  query.exists = true;
  query.target = target;
}

function beginQuery(state: WebGLState, target: number, query: Query): void {
  const { queries } = state;
  state.checkEnum("target", target, TARGETS);
  if (OCCLUSION.includes(target) ? queries.countsSamples : queries.active.has(target)) {
    invalidOperation("a query of that kind is already active");
  }
  claim(query, target);
  gl.beginQuery(target, query.id);
  query.completion = undefined;
  queries.active.set(target, query);
}

function endQuery(state: WebGLState, target: number): void {
  const { active } = state.queries;
  state.checkEnum("target", target, TARGETS);
  const query = active.get(target) ?? invalidOperation("no query is active for the target");
  gl.endQuery(target);
  query.completion = new Completion();
  active.delete(target);
}

function queryCounter(_: WebGLState, query: Query, target: number): void {
  if (target !== GL.TIMESTAMP_EXT) invalidEnum("target", target);
  claim(query, target);
  gl.queryCounter(query.id, target);
  query.completion = new Completion();
}

function deleteQuery(state: WebGLState, query: Query | null): void {
  deleteResource(state, query, ({ target }) => {
    if (state.queries.active.get(target) === query) endQuery(state, target);
  });
}

function getQuery(state: WebGLState, target: number, name: number): unknown {
  state.checkEnum("target", target, [...TARGETS, GL.TIMESTAMP_EXT]);
  if (name === GL.CURRENT_QUERY) return state.queries.active.get(target)?.token ?? null;
  if (name !== GL.QUERY_COUNTER_BITS_EXT || !TIMERS.includes(target)) invalidEnum("pname", name);
  const bits = new Int32Array(1);
  gl.getQueryiv(target, name, bits);
  return bits[0];
}

function askQuery({ id, target }: Query, name: number): number {
  if (TIMERS.includes(target)) {
    const wide = new BigUint64Array(1);
    gl.getQueryObjectui64v(id, name, wide);
    return Number(wide[0]);
  }
  const value = new Uint32Array(1);
  gl.getQueryObjectuiv(id, name, value);
  return value[0]!;
}

function getQueryParameter(state: WebGLState, query: Query, name: number): unknown {
  // A loop that waits for the result must end.
  if (state.lost) return name === GL.QUERY_RESULT_AVAILABLE || null;
  const completion = query.completion ??
    invalidOperation(query.exists ? "the query is active" : "the query has never been used");
  if (name === GL.QUERY_RESULT) return completion.inLaterTask ? askQuery(query, name) : 0;
  if (name !== GL.QUERY_RESULT_AVAILABLE) invalidEnum("pname", name);
  return completion.isDone(() => askQuery(query, name) !== 0);
}

function askTimestamp(): number {
  const time = new BigInt64Array(1);
  gl.getInteger64v(GL.TIMESTAMP_EXT, time);
  return Number(time[0]);
}

function hasTimers({ features }: WebGLState): boolean {
  return features.has("GL_EXT_disjoint_timer_query");
}

export const queryObjectPart: Part = {
  calls: {
    createQuery: (state) => new Query(state).token,
    isQuery: isResource,
    deleteQuery,
    beginQuery,
    endQuery,
    queryCounter,
    getQuery,
    getQueryParameter,
    getQueryObjectEXT: getQueryParameter,
  },
  parameters: {
    [GL.TIMESTAMP_EXT]: askTimestamp,
    [GL.GPU_DISJOINT_EXT]: () => askIntegers(GL.GPU_DISJOINT_EXT, 1)[0] !== 0,
  },
  extensions: {
    EXT_disjoint_timer_query: { version: 1, supported: hasTimers },
    EXT_disjoint_timer_query_webgl2: { version: 2, supported: hasTimers },
  },
};
