export * as fc from "npm:fast-check@5.0.1";

/** Seeded runs are quick by default. `deno task fuzz` raises the scale and changes the seed. */
export const FUZZ_SCALE = Number(Deno.env.get("GLSANDBOX_FUZZ_SCALE") ?? 1);
export const FUZZ_SEED = Number(Deno.env.get("GLSANDBOX_FUZZ_SEED") ?? 1);

/** Parameters for `fc.assert`, given the number of runs that the quick check makes. */
export function seeded(runs: number) {
  return { seed: FUZZ_SEED, numRuns: runs * FUZZ_SCALE };
}
