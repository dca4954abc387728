/** Physical materials, an environment map, two kinds of shadow, and instancing. */
// deno-lint-ignore-file no-import-prefix
import * as THREE from "npm:three@0.188.0";
import { RoomEnvironment } from "npm:three@0.188.0/addons/environments/RoomEnvironment.js";
import { createStage } from "./three_stage.js";

export default function draw(canvas) {
  const { renderer, camera, scene } = createStage(canvas);
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  const room = new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0, 0.1, 100, {
    size: 32,
  });
  scene.environment = room.texture;
  scene.environmentIntensity = 0.4;

  const knot = new THREE.Mesh(
    new THREE.TorusKnotGeometry(0.7, 0.24, 96, 16),
    new THREE.MeshPhysicalMaterial({
      color: "#ff9a3c",
      metalness: 1,
      roughness: 0.3,
      clearcoat: 1,
    }),
  );
  knot.position.y = 1.4;

  const cubes = new THREE.InstancedMesh(
    new THREE.BoxGeometry(0.4, 0.6, 0.4),
    new THREE.MeshStandardMaterial(),
    20,
  );
  for (let i = 0; i < cubes.count; i++) {
    const turn = new THREE.Matrix4().makeRotationY(2 * Math.PI * i / cubes.count);
    cubes.setMatrixAt(i, turn.multiply(new THREE.Matrix4().makeTranslation(2.3, 0.3, 0)));
    cubes.setColorAt(i, new THREE.Color().setHSL(i / cubes.count, 0.8, 0.4));
  }
  const lamp = new THREE.PointLight("#60a0ff", 25);
  lamp.position.set(-1.2, 1.6, 1.2);
  lamp.shadow.mapSize.set(128, 128);
  for (const object of [knot, cubes, lamp]) object.castShadow = object.receiveShadow = true;
  renderer.render(scene.add(knot, cubes, lamp), camera);
}
