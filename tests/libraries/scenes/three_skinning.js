/** Skinning, whose bones are in a float texture, and morph targets, which are in a texture array. */
// deno-lint-ignore-file no-import-prefix
import * as THREE from "npm:three@0.188.0";
import { createStage } from "./three_stage.js";

const [BONES, HEIGHT] = [5, 3];

function tentacle(bend, color) {
  const geometry = new THREE.CylinderGeometry(0.12, 0.4, HEIGHT, 16, 24).translate(
    0,
    HEIGHT / 2,
    0,
  );
  const { position } = geometry.attributes;
  const [indices, weights, swollen] = [[], [], []];
  for (let i = 0; i < position.count; i++) {
    const along = Math.max(0, position.getY(i)) / HEIGHT * (BONES - 1);
    const bone = Math.min(Math.floor(along), BONES - 2);
    indices.push(bone, bone + 1, 0, 0);
    weights.push(bone + 1 - along, along - bone, 0, 0);
    const swell = 1.3 + 0.5 * Math.sin(5 * along);
    swollen.push(position.getX(i) * swell, position.getY(i), position.getZ(i) * swell);
  }
  geometry.setAttribute("skinIndex", new THREE.Uint16BufferAttribute(indices, 4));
  geometry.setAttribute("skinWeight", new THREE.Float32BufferAttribute(weights, 4));
  geometry.morphAttributes.position = [new THREE.Float32BufferAttribute(swollen, 3)];

  const mesh = new THREE.SkinnedMesh(geometry, new THREE.MeshPhongMaterial({ color }));
  const bones = Array.from({ length: BONES }, () => new THREE.Bone());
  bones.forEach((bone, i) => {
    bone.position.y = i && HEIGHT / (BONES - 1);
    (bones[i - 1] ?? mesh).add(bone);
  });
  mesh.bind(new THREE.Skeleton(bones));
  for (const bone of bones.slice(1)) bone.rotation.z = bend;
  mesh.morphTargetInfluences[0] = Math.abs(bend) * 1.5;
  mesh.castShadow = true;
  return mesh;
}

export default function draw(canvas) {
  const { renderer, camera, scene } = createStage(canvas);
  ["#e05070", "#50c090", "#f0c040"].forEach((color, i) => {
    const mesh = tentacle([0.65, 0.15, -0.5][i], color);
    mesh.position.x = 1.3 * (i - 1);
    scene.add(mesh);
  });
  renderer.render(scene, camera);
}
