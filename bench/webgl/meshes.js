/** A three.js scene of 2,000 lit meshes, each of which moves and is a draw of its own. */
// deno-lint-ignore-file no-import-prefix
import * as THREE from "npm:three@0.188.0";

/** Gives a function that draws `count` frames, and returns the milliseconds of one. */
export default function prepare(canvas) {
  const renderer = new THREE.WebGLRenderer({ canvas });
  const camera = new THREE.PerspectiveCamera(50, canvas.width / canvas.height, 1, 100);
  camera.position.z = 46;
  const box = new THREE.BoxGeometry(0.6, 0.6, 0.6);
  const materials = Array.from({ length: 20 }, (_, i) => {
    return new THREE.MeshLambertMaterial({ color: new THREE.Color().setHSL(i / 20, 0.8, 0.5) });
  });
  const meshes = Array.from({ length: 2000 }, (_, i) => {
    const mesh = new THREE.Mesh(box, materials[i % materials.length]);
    mesh.position.set(i % 50 - 24.5, Math.floor(i / 50) - 19.5, 0);
    return mesh;
  });
  const scene = new THREE.Scene().add(...meshes, new THREE.HemisphereLight("white", "gray", 3));

  const gl = renderer.getContext();
  const pixel = new Uint8Array(4);
  return (count) => {
    const start = performance.now();
    for (let frame = 0; frame < count; frame++) {
      for (const mesh of meshes) mesh.rotation.x = mesh.rotation.y += 0.02;
      renderer.render(scene, camera);
      // Reading a pixel waits for the frame. Chromium's `finish` does not.
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    }
    const elapsed = performance.now() - start;
    if (renderer.info.render.calls !== meshes.length || gl.getError()) throw new Error("Not drawn");
    return elapsed / count;
  };
}
