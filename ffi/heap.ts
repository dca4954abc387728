import { libc } from "./libc.ts";

/** Half of the largest scene that Mesa's software rasteriser builds, and a little more. */
export const BLOCK_BYTES = 20 * 2 ** 20;

let raised = false;

/**
 * Has glibc keep freed memory for reuse. Mesa allocates and frees tens of kilobytes for each change
 * of texture in a frame. A fresh heap gives those back to the kernel every frame, and faulting them
 * in again costs ten times the drawing. glibc keeps twice the largest block that was ever freed, so
 * this frees one, untouched. Thresholds that the user has set stay as they are.
 */
export function keepFreedMemory(): void {
  if (!raised) libc.free(libc.malloc(BLOCK_BYTES));
  raised = true;
}
