/** Physical and textured materials, uniform blocks, instances, shadows and a glow layer. */
// deno-lint-ignore-file no-import-prefix
import BABYLON from "npm:babylonjs@9.35.0";

const { Color3, MeshBuilder, Vector3 } = BABYLON;

export default async function draw(canvas, assets) {
  const engine = new BABYLON.Engine(canvas, true);
  const scene = new BABYLON.Scene(engine);
  new BABYLON.ArcRotateCamera("camera", -1.3, 1.15, 6.5, new Vector3(0, 0.7, 0), scene);
  new BABYLON.HemisphericLight("sky", Vector3.Up(), scene).intensity = 0.4;
  const sun = new BABYLON.DirectionalLight("sun", new Vector3(-2, -4, 1.5), scene);
  sun.position.set(4, 8, -3);
  const shadows = new BABYLON.ShadowGenerator(512, sun);
  shadows.usePercentageCloserFiltering = true;

  const ground = MeshBuilder.CreateGround("ground", { width: 7, height: 7 }, scene);
  ground.material = new BABYLON.StandardMaterial("tiled", scene);
  ground.material.diffuseTexture = new BABYLON.Texture(`${assets}/tile.png`, scene);
  ground.receiveShadows = true;

  const knot = MeshBuilder.CreateTorusKnot("knot", { radius: 0.7, tube: 0.2, radialSegments: 96 });
  knot.position.y = 1.5;
  knot.material = Object.assign(new BABYLON.PBRMaterial("paint", scene), {
    albedoColor: new Color3(0.9, 0.5, 0.1),
    metallic: 0.2,
    roughness: 0.3,
    directIntensity: 3,
  });
  shadows.addShadowCaster(knot);

  const bead = MeshBuilder.CreateSphere("bead", { diameter: 0.4, segments: 8 }, scene);
  bead.material = new BABYLON.StandardMaterial("glowing", scene);
  bead.material.emissiveColor = new Color3(0.1, 0.5, 0.9);
  for (let i = 0; i < 10; i++) {
    const copy = i ? bead.createInstance(`bead ${i}`) : bead;
    copy.position.set(2.2 * Math.cos(i * Math.PI / 5), 0.4, 2.2 * Math.sin(i * Math.PI / 5));
  }
  new BABYLON.GlowLayer("glow", scene);

  await scene.whenReadyAsync(true);
  scene.render();
}
