/** A model on a turntable. @module */
import { Camera, gl, type ResMan, v1 } from "../../mod.ts";
import { blendOver } from "../paint.ts";
import { clamp, type Scene, type Size } from "./scene.ts";

const DEGREES_A_SECOND = 30;
const DEGREES_A_KEY = 10;
const ZOOM_A_KEY = 1.15;
/** The camera's distance from the centre, in radii. */
const DISTANCE = 4;
/** How much larger than the model the picture is. */
const MARGIN = 1.06;
/** The floor's lines on each side of the centre, and how far they reach in radii. */
const FLOOR = { lines: 10, reach: 2 };

/** A warm key light, a cool fill and a rim light, each as a direction and a colour. */
const LIGHTS = [
  [[-0.45, 0.65, 0.6], [0.85, 0.81, 0.75]],
  [[0.8, -0.1, 0.45], [0.22, 0.26, 0.34]],
  [[0.3, 0.5, -0.8], [0.3, 0.32, 0.38]],
] as const;

/** Of middling brightness, so that dark models stand out as well as light ones. */
function drawBackdrop({ width, height }: Size): void {
  v1.quads(() => {
    v1.setColor("#2f3542");
    v1.vertex(0, 0);
    v1.vertex(width, 0);
    v1.setColor("#566074");
    v1.vertex(width, height);
    v1.vertex(0, height);
  });
}

/**
 * Half of the picture's height, in radii, that shows all of a model whichever way it is turned.
 * `rise` is half of the model's own height, in radii.
 */
function fittedHalf(rise: number, pitch: number, { width, height }: Size): number {
  const sphere = DISTANCE / Math.sqrt(DISTANCE ** 2 - 1);
  const [cos, sin] = [Math.cos, Math.sin].map((part) => Math.abs(part(pitch * Math.PI / 180)));
  const cylinder = (rise * cos! + sin!) * DISTANCE / (DISTANCE - 1);
  return MARGIN * Math.max(Math.min(sphere, cylinder), sphere * height / width);
}

/** A grid at `drop` below the centre, which fades towards its edge. */
function drawFloor(radius: number, drop: number): void {
  const { lines, reach } = FLOOR;
  const step = radius * reach / lines;
  const point = (i: number, j: number): void => {
    v1.setColor(0.72, 0.78, 0.9, 0.26 * Math.max(0, 1 - Math.hypot(i, j) / lines));
    v1.vertex(i * step, -drop - radius / 200, j * step);
  };
  blendOver();
  v1.lines(() => {
    for (let i = -lines; i <= lines; i++) {
      for (let j = -lines; j < lines; j++) {
        for (const end of [j, j + 1]) point(i, end);
        for (const end of [j, j + 1]) point(end, i);
      }
    }
  });
  gl.disable(gl.BLEND);
}

function placeLights(): void {
  LIGHTS.forEach(([[x, y, z], [r, g, b]], i) => {
    gl.enable(gl.LIGHT0 + i);
    v1.setLightPosition(gl.LIGHT0 + i, x, y, z, 0);
    v1.setLightDiffuse(gl.LIGHT0 + i, r, g, b);
  });
  // Open shells and files that wind the other way show their backs.
  gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, gl.TRUE);
  gl.materialfv(gl.FRONT_AND_BACK, gl.SPECULAR, Float32Array.of(0.18, 0.18, 0.18, 1));
  gl.materialf(gl.FRONT_AND_BACK, gl.SHININESS, 40);
  gl.enable(gl.COLOR_MATERIAL);
}

/** The scene of an OBJ or PLG file. */
export function modelScene(
  res: ResMan,
  filename: string,
  options: {
    orbit?: readonly [number, number] | undefined;
    wireframe: boolean;
    zUp: boolean;
    alpha: boolean;
  },
): Scene {
  const model = res.newModel("model", { filename });
  const [yaw, pitch] = options.orbit ?? [35, 22];
  const { wireframe, zUp } = options;
  const first = { wireframe, zUp };
  const shown = { ...first };
  // It is orthographic, so zooming changes no perspective and never enters the model. Its unit is
  // the height of the first picture, which follows the window and the file.
  const camera = new Camera();
  const reset = (): void => {
    Object.assign(shown, first);
    Object.assign(camera, { position: [0, 0, 1], target: [0, 0, 0], height: 1 }).turn(yaw, pitch);
  };
  reset();
  const count = (number: number): string => number.toLocaleString("en");
  return {
    motion: "paused",
    solid: true,
    help: [
      ["Drag, arrows", "Orbit"],
      ["Right drag", "Pan"],
      ["Wheel, + −", "Zoom"],
      ["W", "Wireframe"],
      ["U", "Y or Z is up"],
    ],
    caption: () => `${count(model.vertexCount)} vertices, ${count(model.polygonCount)} polygons`,
    camera,
    reset,
    key(key): void {
      const along = (less: string, more: string): number => +(key === more) - +(key === less);
      const [right, up] = [along("ArrowRight", "ArrowLeft"), along("ArrowUp", "ArrowDown")];
      camera.turn(DEGREES_A_KEY * right, DEGREES_A_KEY * up).zoom(ZOOM_A_KEY ** along("-", "+"));
      if (key === "w") shown.wireframe = !shown.wireframe;
      if (key === "u") shown.zUp = !shown.zUp;
    },
    draw(frameState): void {
      const { center, radius, size } = model.bounds;
      if (!options.alpha) drawBackdrop(frameState);
      // The camera works in the model's units: GL cannot invert a matrix that scales by very much.
      const unit = radius || 1;
      const rise = size[shown.zUp ? 2 : 1] / 2;
      const half = unit * fittedHalf(rise / unit, pitch, frameState);
      camera.height = clamp(camera.height!, 0.001, 10);
      const [top, z] = [half * camera.height, DISTANCE * unit];
      v1.setupProjection({ top, z, near: unit, far: 2 * z });
      placeLights();
      const { view } = camera;
      // The pan goes into the model's units, and the centre stays at its distance.
      view.set([2 * half * view[12]!, 2 * half * view[13]!, 0], 12);
      gl.multMatrixf(view);
      v1.rotate("y", DEGREES_A_SECOND * frameState.time % 360);
      gl.enable(gl.DEPTH_TEST);
      if (!options.alpha) drawFloor(unit, rise);
      if (shown.zUp) v1.rotate("x", -90);
      v1.trans(-center[0], -center[1], -center[2]);
      if (!shown.wireframe) gl.enable(gl.LIGHTING);
      v1.setColor("#c9cdd6");
      gl.pointSize(3);
      model.render({ wireframe: shown.wireframe });
    },
  };
}
