/** A textured glTF from GLTFLoader, and a picture from TextureLoader. */
// deno-lint-ignore-file no-import-prefix
import * as THREE from "npm:three@0.188.0";
import { GLTFLoader } from "npm:three@0.188.0/addons/loaders/GLTFLoader.js";
import { createStage } from "./three_stage.js";

export default async function draw(canvas, assets) {
  const { renderer, camera, scene } = createStage(canvas);
  const gltf = await new GLTFLoader().loadAsync(`${assets}/pyramids.gltf`);
  gltf.scene.traverse((object) => object.castShadow = true);

  const map = await new THREE.TextureLoader().loadAsync(`${assets}/tile.png`);
  map.colorSpace = THREE.SRGBColorSpace;
  const sign = new THREE.Mesh(
    new THREE.PlaneGeometry(2.4, 2.4),
    new THREE.MeshBasicMaterial({ map, transparent: true }),
  );
  sign.position.set(0, 1.4, -1.5);
  renderer.render(scene.add(gltf.scene, sign), camera);
}
