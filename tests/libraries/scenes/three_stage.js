/** What the three.js scenes share. */
// deno-lint-ignore-file no-import-prefix
import * as THREE from "npm:three@0.188.0";

/** A renderer, a camera, and a scene with a floor and a sun that casts shadows. */
export function createStage(canvas) {
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
  renderer.shadowMap.enabled = true;
  const camera = new THREE.PerspectiveCamera(40, canvas.width / canvas.height, 0.1, 50);
  camera.position.set(0, 3, 6);
  camera.lookAt(0, 0.8, 0);

  const sun = new THREE.DirectionalLight("#fff2dd", 2.5);
  sun.position.set(3, 5, 2);
  sun.castShadow = true;
  const floor = new THREE.Mesh(
    new THREE.CircleGeometry(4, 48).rotateX(-Math.PI / 2),
    new THREE.MeshStandardMaterial({ color: "#8090a8" }),
  );
  floor.receiveShadow = true;
  const scene = new THREE.Scene().add(sun, floor, new THREE.HemisphereLight("#bcd", "#432", 0.6));
  scene.background = new THREE.Color("#141a28");
  return { renderer, camera, scene };
}
