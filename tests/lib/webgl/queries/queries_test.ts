import { assert } from "../../../support/assert.ts";
import { assertGlError, drawQuad, useQuad, webglTest } from "../../../support/webgl.ts";

const WEBGL_2 = { version: 2 } as const;
const SHADER = "void main() { gl_FragColor = vec4(1); }";

/** Asserts that `isDone` is false in this task and its microtasks, and waits until it is true. */
async function settle(isDone: () => boolean) {
  for (let i = 0; i < 3; i++) assert.equal(await isDone(), false);
  for (let tries = 0; !isDone(); tries++) {
    assert.ok(tries < 5000, "it never finishes");
    await new Promise((resolve) => setTimeout(resolve, 1));
  }
}

webglTest("an occlusion query has its result only in a later task", async (gl) => {
  useQuad(gl, SHADER);
  const query = gl.createQuery();
  for (const side of [4, 0]) {
    gl.viewport(0, 0, side, side);
    gl.beginQuery(gl.ANY_SAMPLES_PASSED, query);
    drawQuad(gl);
    gl.endQuery(gl.ANY_SAMPLES_PASSED);
    gl.finish();
    assert.equal(gl.getQueryParameter(query, gl.QUERY_RESULT), 0);
    await settle(() => gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE));
    assert.equal(gl.getQueryParameter(query, gl.QUERY_RESULT), side ? 1 : 0);
  }
}, WEBGL_2);

webglTest("a query keeps its target, and its deletion ends it", (gl) => {
  const { ANY_SAMPLES_PASSED: exact, ANY_SAMPLES_PASSED_CONSERVATIVE: rough } = gl;
  const [first, second] = [gl.createQuery(), gl.createQuery()];
  const TIME_ELAPSED = 0x88bf;
  assertGlError(gl, gl.INVALID_ENUM, () => gl.beginQuery(TIME_ELAPSED, first));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.getQueryParameter(first, gl.QUERY_RESULT));
  gl.beginQuery(exact, first);
  assert.equal(gl.getQuery(exact, gl.CURRENT_QUERY), first);
  assert.equal(gl.getQuery(rough, gl.CURRENT_QUERY), null);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.beginQuery(rough, second));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.getQueryParameter(first, gl.QUERY_RESULT));
  gl.endQuery(exact);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.beginQuery(rough, first));
  gl.beginQuery(rough, second);
  gl.deleteQuery(second);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.endQuery(rough));
  gl.beginQuery(exact, first);
}, WEBGL_2);

webglTest("timer queries give timestamps in order", async (gl) => {
  const timer = gl.getExtension("EXT_disjoint_timer_query")!;
  useQuad(gl, SHADER);
  const [start, elapsed, end] = [0, 1, 2].map(() => timer.createQueryEXT());
  timer.queryCounterEXT(start!, timer.TIMESTAMP_EXT);
  timer.beginQueryEXT(timer.TIME_ELAPSED_EXT, elapsed!);
  drawQuad(gl);
  timer.endQueryEXT(timer.TIME_ELAPSED_EXT);
  timer.queryCounterEXT(end!, timer.TIMESTAMP_EXT);
  await settle(() => timer.getQueryObjectEXT(end!, timer.QUERY_RESULT_AVAILABLE_EXT));
  const [from = 0, span = -1, to = 0] = [start!, elapsed!, end!]
    .map((query) => timer.getQueryObjectEXT<number>(query, timer.QUERY_RESULT_EXT));
  assert.ok(from > 0 && span >= 0 && to >= from, `${from}, ${span}, ${to}`);
  assert.ok(gl.getParameter<number>(timer.TIMESTAMP_EXT) >= from);
  assert.equal(gl.getParameter(timer.GPU_DISJOINT_EXT), false);
}, { version: 1 });

webglTest("a fence is signaled only in a later task, and cannot be waited for", async (gl) => {
  gl.clear(gl.COLOR_BUFFER_BIT);
  const sync = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)!;
  gl.finish();
  assert.equal(gl.clientWaitSync(sync, gl.SYNC_FLUSH_COMMANDS_BIT, 0), gl.TIMEOUT_EXPIRED);
  const longest = gl.getParameter<number>(gl.MAX_CLIENT_WAIT_TIMEOUT_WEBGL);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.clientWaitSync(sync, 0, longest + 1));
  gl.waitSync(sync, 0, gl.TIMEOUT_IGNORED);
  await settle(() => gl.getSyncParameter(sync, gl.SYNC_STATUS) === gl.SIGNALED);
  assert.equal(gl.clientWaitSync(sync, 0, 0), gl.ALREADY_SIGNALED);
  gl.deleteSync(sync);
  assert.equal(gl.isSync(sync), false);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.clientWaitSync(sync, 0, 0));
}, WEBGL_2);
