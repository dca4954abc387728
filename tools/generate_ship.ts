/**
 * Writes examples/res/model/ship.obj and its materials, or the same into the folder that is given.
 * The ship's nose points to -z. Only its right half is described here; the left is a mirror image.
 */
import { writeFile } from "../lib/files/atomic_file.ts";

type Point = readonly [x: number, y: number, z: number];
type Paint = keyof typeof PAINTS;

const PAINTS = {
  hull: [0.9, 0.92, 0.95],
  panel: [0.52, 0.58, 0.68],
  dark: [0.22, 0.26, 0.35],
  stripe: [1, 0.36, 0.12],
  canopy: [0.1, 0.55, 0.85],
  flame: [0.2, 0.75, 1],
} as const;

const vertices = new Map<string, number>();
const faces = new Map<string, string[]>(Object.keys(PAINTS).map((paint) => [paint, []]));

function vertexId(point: Point): number {
  const text = point.map((part) => Number(part.toFixed(4))).join(" ");
  if (!vertices.has(text)) vertices.set(text, vertices.size + 1);
  return vertices.get(text)!;
}

/** Adds a face and its mirror image. Corners that coincide, as at a tip, count once. */
function face(paint: Paint, points: readonly Point[]): void {
  const mirrored = points.map((_, i) => points.at(-i)!).map(([x, y, z]): Point => [-x, y, z]);
  for (const corners of [points, mirrored]) {
    const ids = [...new Set(corners.map(vertexId))];
    if (ids.length > 2) faces.get(paint)!.push(`f ${ids.join(" ")}`);
  }
}

/** Skins a row of sections, each running clockwise when seen from the next. */
function loft(sections: readonly Point[][], paint: (bay: number, side: number) => Paint): void {
  for (let bay = 0; bay + 1 < sections.length; bay++) {
    const [a, b] = [sections[bay]!, sections[bay + 1]!];
    for (let side = 0; side + 1 < a.length; side++) {
      face(paint(bay, side), [a[side]!, b[side]!, b[side + 1]!, a[side + 1]!]);
    }
  }
}

/** Half a cross-section of the hull, from the spine over the sharp chine to the keel. */
function rib(z: number, width: number, top: number, chine: number, keel: number): Point[] {
  const up = (share: number): number => chine + (top - chine) * share;
  return [
    [0, top, z],
    [0.2 * width, up(0.97), z],
    [0.58 * width, up(0.66), z],
    [width, chine, z],
    [0.5 * width, chine + (keel - chine) * 0.85, z],
    [0, keel, z],
  ];
}

/** An eight-sided tube along z, through stations of z and radius. */
function tube(x: number, y: number, stations: readonly [number, number, Paint?][]): void {
  const ring = (z: number, radius: number): Point[] =>
    Array.from({ length: 9 }, (_, i) => {
      const angle = (i + 0.5) * Math.PI / 4;
      return [x + radius * Math.sin(angle), y + radius * Math.cos(angle), z];
    });
  loft(stations.map(([z, radius]) => ring(z, radius)), (bay) => stations[bay]![2]!);
}

/** A wing or a fin, through stations of x, y, leading z, trailing z and thickness. */
function blade(stations: readonly number[][], paint: (bay: number, side: number) => Paint): void {
  const [root, tip] = [stations[0]!, stations.at(-1)!];
  const tilt = Math.atan2(tip[1]! - root[1]!, tip[0]! - root[0]!);
  // Shares of the chord and of the thickness: forwards over the top, then back underneath.
  const foil = [[1, 0], [0.8, 0.7], [0.22, 1], [0, 0], [0.22, -1], [0.8, -0.7], [1, 0]] as const;
  const sections = stations.map(([x, y, lead, trail, thickness]) =>
    foil.map(([along, out]): Point => [
      x! - Math.sin(tilt) * out * thickness!,
      y! + Math.cos(tilt) * out * thickness!,
      lead! + (trail! - lead!) * along,
    ])
  );
  loft(sections, paint);
  face(paint(sections.length - 2, 1), sections.at(-1)!.toReversed());
}

const hull = [
  rib(-1.05, 0, -0.035, -0.035, -0.035),
  rib(-0.88, 0.062, 0.002, -0.03, -0.056),
  rib(-0.56, 0.125, 0.052, -0.018, -0.08),
  rib(-0.2, 0.175, 0.09, -0.006, -0.1),
  rib(0.12, 0.235, 0.128, 0, -0.11),
  rib(0.52, 0.22, 0.112, 0, -0.095),
  rib(0.76, 0.13, 0.062, 0, -0.055),
  rib(0.9, 0, 0.01, 0.01, 0.01),
];
loft(hull, (bay, side) => {
  if (bay === 0 || bay === hull.length - 2) return "dark";
  return (["stripe", "hull", "hull", "panel", "dark"] as const)[side]!;
});

const canopy = [
  [-0.6, 0.02, 0.04, 0.04],
  [-0.4, 0.07, 0.132, 0.04],
  [-0.2, 0.088, 0.176, 0.06],
  [-0.175, 0.089, 0.178, 0.06],
  [-0.02, 0.086, 0.18, 0.08],
  [0.01, 0.085, 0.178, 0.08],
  [0.52, 0.044, 0.114, 0.106],
].map(([z, width, top, base]): Point[] => [
  [0, top!, z!],
  [0.55 * width!, base! + (top! - base!) * 0.84, z!],
  [width!, base!, z!],
]);
loft(canopy, (bay) => (["canopy", "canopy", "dark", "canopy", "dark", "stripe"] as const)[bay]!);

// The main wing: a long strake, then a swept panel with two stripes.
blade([
  [0.12, -0.008, -0.42, 0.68, 0.034],
  [0.36, -0.016, 0.06, 0.64, 0.028],
  [0.6, -0.044, 0.29, 0.69, 0.019],
  [0.69, -0.055, 0.376, 0.71, 0.016],
  [0.715, -0.058, 0.4, 0.715, 0.015],
  [0.745, -0.0615, 0.429, 0.722, 0.014],
  [0.86, -0.075, 0.54, 0.745, 0.01],
], (bay, side) => {
  if (bay === 2 || bay === 4) return "stripe";
  return (["panel", "hull", "panel", "dark", "panel", "panel"] as const)[side]!;
});
// The canard, the tail fin and the winglet.
blade([[0.08, -0.02, -0.68, -0.48, 0.012], [0.27, -0.035, -0.49, -0.43, 0.004]], () => "stripe");
blade([
  [0.27, 0.1, 0.3, 0.7, 0.016],
  [0.365, 0.3, 0.63, 0.84, 0.009],
  [0.408, 0.39, 0.78, 0.9, 0.005],
], (bay, side) => bay ? "stripe" : side % 5 ? "hull" : "panel");
blade([[0.865, -0.08, 0.5, 0.74, 0.009], [0.94, -0.21, 0.72, 0.81, 0.004]], () => "stripe");

// The engine, from the spike in its intake to the flame in its nozzle.
tube(0.25, 0.035, [
  [-0.03, 0, "panel"],
  [0.1, 0.045, "dark"],
  [0.1, 0.066, "dark"],
  [0.04, 0.074, "stripe"],
  [0.11, 0.096, "hull"],
  [0.32, 0.112, "hull"],
  [0.64, 0.112, "panel"],
  [0.74, 0.104, "dark"],
  [0.74, 0.09, "dark"],
  [0.86, 0.08, "dark"],
  [0.86, 0.07, "flame"],
  [0.83, 0.06, "flame"],
  [1, 0],
]);
// The lance on the wing tip.
tube(0.865, -0.075, [
  [0.06, 0, "flame"],
  [0.12, 0.011, "dark"],
  [0.36, 0.012, "panel"],
  [0.43, 0.028, "hull"],
  [0.74, 0.028, "dark"],
  [0.83, 0],
]);

const folder = Deno.args[0] ?? `${import.meta.dirname}/../examples/res/model`;
const write = (name: string, lines: string[]): void =>
  writeFile(
    `${folder}/${name}`,
    ["# @generated by tools/generate_ship.ts", ...lines, ""].join("\n"),
  );
write("ship.obj", [
  "mtllib ship.mtl",
  "o ship",
  ...[...vertices.keys()].map((text) => `v ${text}`),
  ...[...faces].flatMap(([paint, lines]) => [`usemtl ${paint}`, ...lines]),
]);
write(
  "ship.mtl",
  Object.entries(PAINTS).flatMap(([paint, rgb]) => [
    `newmtl ${paint}`,
    `Kd ${rgb.join(" ")}`,
    ...paint === "flame" ? [`Ke ${rgb.join(" ")}`] : [],
  ]),
);
