// three.js behind a web server, with no browser and no display. Try /?color=teal&p=3&q=5.
// deno-lint-ignore-file no-import-prefix
// @ts-types="npm:@types/three@0.188.0"
import * as THREE from "npm:three@0.188.0";
import { createCanvas } from "../webgl.ts";

const canvas = createCanvas({ width: 800, height: 600 });
const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
renderer.shadowMap.enabled = true;
renderer.toneMapping = THREE.ACESFilmicToneMapping;

const camera = new THREE.PerspectiveCamera(30, canvas.width / canvas.height);
camera.position.set(2, 3, 9);
camera.lookAt(0, -0.2, 0);

const key = new THREE.SpotLight("#ffeedd", 420, 0, 0.5, 1);
key.position.set(-4, 7, 4);
key.castShadow = true;
key.shadow.mapSize.set(1024, 1024);
const rim = new THREE.DirectionalLight("#66aaff", 2.5);
rim.position.set(4, 0.5, -2);

const floor = new THREE.Mesh(
  new THREE.PlaneGeometry(999, 999).rotateX(-Math.PI / 2).translate(0, -1.8, 0),
  new THREE.MeshLambertMaterial({ color: "#3a4560" }),
);
const paint = new THREE.MeshPhysicalMaterial({ roughness: 0.35, clearcoat: 1 });
const knot = new THREE.Mesh(new THREE.BufferGeometry(), paint);
floor.receiveShadow = knot.receiveShadow = knot.castShadow = true;
const scene = new THREE.Scene().add(
  key,
  rim,
  new THREE.HemisphereLight("#9bf", "#201"),
  floor,
  knot,
);

Deno.serve({ hostname: "127.0.0.1", port: Number(Deno.args[0] ?? 8000) }, (request) => {
  const query = new URL(request.url).searchParams;
  const [p, q] = [Number(query.get("p")) || 2, Number(query.get("q")) || 3];
  paint.color.set(query.get("color") ?? "#ff4a1c");
  knot.geometry.dispose();
  knot.geometry = new THREE.TorusKnotGeometry(1, 0.3, 256, 32, p, q);
  renderer.render(scene, camera);
  return new Response(canvas.toImage().encode(), { headers: { "content-type": "image/png" } });
});
