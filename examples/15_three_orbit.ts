// three.js in a window. Drag to orbit the island, and turn the wheel to zoom.
// deno-lint-ignore-file no-import-prefix
// @ts-types="npm:@types/three@0.188.0"
import * as THREE from "npm:three@0.188.0";
// @ts-types="npm:@types/three@0.188.0/examples/jsm/controls/OrbitControls.d.ts"
import { OrbitControls } from "npm:three@0.188.0/addons/controls/OrbitControls.js";
import { createCanvas, installGlobals } from "../webgl.ts";

installGlobals();
const canvas = createCanvas({ target: "window", title: "Island", width: 800, height: 600 });
canvas.addEventListener("keydown", (event) => event.key === "Escape" && canvas.close());
const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
renderer.shadowMap.enabled = true;
renderer.setClearColor("#101626");

// Six-sided columns, from the sea at the edge to snow in the middle.
const COLORS = [
  "#1f7fb8",
  "#ecd592",
  "#6fbf4f",
  "#3f9650",
  "#2e7050",
  "#8a8178",
  "#9c958e",
  "#fff",
];
const column = new THREE.CylinderGeometry(0.56, 0.56, 1, 6).translate(0, 0.5, 0);
const island = new THREE.InstancedMesh(
  column,
  new THREE.MeshLambertMaterial({ flatShading: true }),
  900,
);
island.count = 0;
for (let row = -16; row <= 16; row++) {
  for (let x = -14 + (row & 1) / 2; x <= 14; x++) {
    const z = row * Math.sqrt(3) / 2;
    const radius = Math.hypot(x, z);
    if (radius > 13.6) continue;
    const hills = Math.sin(0.6 * x + 1) * Math.cos(0.5 * z) + 0.35 * Math.sin(1.7 * x + 2.3 * z);
    const height = Math.max(0, 7.5 * Math.exp(-radius * radius / 45) + hills - 1.1);
    const matrix = new THREE.Matrix4().makeScale(1, 0.8 + height, 1).setPosition(x, 0, z);
    island.setMatrixAt(island.count, matrix);
    island.setColorAt(
      island.count++,
      new THREE.Color(COLORS[Math.min(7, Math.ceil(height * 1.1))]),
    );
  }
}

const sun = new THREE.DirectionalLight("#ffe2b8", 3);
sun.position.set(-16, 15, 8);
Object.assign(sun.shadow.camera, { left: -15, right: 15, top: 15, bottom: -15 });
sun.shadow.mapSize.set(1024, 1024);
sun.castShadow = island.castShadow = island.receiveShadow = true;
const scene = new THREE.Scene().add(island, sun, new THREE.HemisphereLight("#a8c8ff", "#334", 1.2));

const camera = new THREE.PerspectiveCamera(32, canvas.width / canvas.height);
camera.position.set(0, 22, 36);
const controls = new OrbitControls(camera, canvas);
controls.maxPolarAngle = Math.PI / 2;

canvas.addEventListener("resize", () => {
  renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
  camera.aspect = canvas.width / canvas.height;
  camera.updateProjectionMatrix();
});
renderer.setAnimationLoop(() => renderer.render(scene, camera));
