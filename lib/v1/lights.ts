import { checkArgument, is, rule } from "../../base/options.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { getInteger } from "../context/query.ts";
import { requireOutsidePrimitive } from "./state.ts";

const values = new Float32Array(new ArrayBuffer(16));

function setLight(light: number, property: number, parts: readonly number[]): void {
  const action = "set a light";
  requireOutsidePrimitive(action);
  const lights = is.integer(gl.LIGHT0, gl.LIGHT0 + getInteger(gl.MAX_LIGHTS) - 1);
  checkArgument(action, "the light", light, rule("gl.LIGHT0 or one that follows it", lights.test));
  for (const part of parts) checkArgument(action, "one of the numbers", part, is.number);
  values.set(parts);
  gl.lightfv(light, property, values);
}

/**
 * Sets the ambient colour of a light.
 *
 * @param light `gl.LIGHT0`, `gl.LIGHT1` and so on, not an index.
 * @throws {SandboxError} `invalid-argument` if the driver has no such light, or a number is not
 * finite.
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 */
export function setLightAmbient(light: number, r: number, g: number, b: number, a = 1): void {
  setLight(light, gl.AMBIENT, [r, g, b, a]);
}

/**
 * Sets the diffuse colour of a light.
 *
 * @param light `gl.LIGHT0`, `gl.LIGHT1` and so on, not an index.
 * @throws {SandboxError} `invalid-argument` if the driver has no such light, or a number is not
 * finite.
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 */
export function setLightDiffuse(light: number, r: number, g: number, b: number, a = 1): void {
  setLight(light, gl.DIFFUSE, [r, g, b, a]);
}

/**
 * Sets the specular colour of a light.
 *
 * @param light `gl.LIGHT0`, `gl.LIGHT1` and so on, not an index.
 * @throws {SandboxError} `invalid-argument` if the driver has no such light, or a number is not
 * finite.
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 */
export function setLightSpecular(light: number, r: number, g: number, b: number, a = 1): void {
  setLight(light, gl.SPECULAR, [r, g, b, a]);
}

/**
 * Places a light. GL transforms the position by the current modelview matrix.
 *
 * @param light `gl.LIGHT0`, `gl.LIGHT1` and so on, not an index.
 * @param w 1 puts the light at x, y, z. 0 makes it shine from that direction.
 * @throws {SandboxError} `invalid-argument` if the driver has no such light, or a number is not
 * finite.
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 */
export function setLightPosition(light: number, x: number, y: number, z: number, w: number): void {
  setLight(light, gl.POSITION, [x, y, z, w]);
}

/**
 * Enables lighting, with light 0 as a slightly yellow sun that shines from the eye's +y, and strong
 * ambient light. It resets the current matrix, so call it before any transformation.
 *
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 */
export function setupSunlight(): void {
  requireOutsidePrimitive("set up sunlight");
  gl.enable(gl.LIGHTING);
  gl.enable(gl.LIGHT0);
  gl.loadIdentity();
  setLightAmbient(gl.LIGHT0, 0.8, 0.8, 0.8, 0);
  setLightDiffuse(gl.LIGHT0, 1, 1, 0.8, 0);
  setLightSpecular(gl.LIGHT0, 0.8, 0.8, 0.8, 0);
  setLightPosition(gl.LIGHT0, 0, 1, 0, 0);
}
