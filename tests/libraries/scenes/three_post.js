/** Post-processing: a multisampled half-float target, bloom, and tone mapping. */
// deno-lint-ignore-file no-import-prefix
import * as THREE from "npm:three@0.188.0";
import { EffectComposer } from "npm:three@0.188.0/addons/postprocessing/EffectComposer.js";
import { OutputPass } from "npm:three@0.188.0/addons/postprocessing/OutputPass.js";
import { RenderPass } from "npm:three@0.188.0/addons/postprocessing/RenderPass.js";
import { UnrealBloomPass } from "npm:three@0.188.0/addons/postprocessing/UnrealBloomPass.js";
import { createStage } from "./three_stage.js";

export default function draw(canvas) {
  const { renderer, camera, scene } = createStage(canvas);
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  ["#ff3060", "#30ff90", "#3080ff"].forEach((emissive, i) => {
    const ring = new THREE.Mesh(
      new THREE.TorusGeometry(0.8, 0.07, 12, 48),
      new THREE.MeshStandardMaterial({ emissive, emissiveIntensity: 6 }),
    );
    ring.position.set(1.5 * (i - 1), 1.1, 0);
    ring.rotation.y = 0.6 * i - 0.4;
    ring.castShadow = true;
    scene.add(ring);
  });

  const { width, height } = canvas;
  const target = new THREE.WebGLRenderTarget(width, height, {
    type: THREE.HalfFloatType,
    samples: 4,
  });
  const composer = new EffectComposer(renderer, target);
  composer.addPass(new RenderPass(scene, camera));
  composer.addPass(new UnrealBloomPass(new THREE.Vector2(width, height), 0.3, 0.2, 1));
  composer.addPass(new OutputPass());
  composer.render(0);
}
