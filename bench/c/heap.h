/* Every peer is compiled with this, so that its heap is set up as ffi/heap.ts sets up ours. */
#include <stdlib.h>

__attribute__((constructor)) static void keep_freed_memory(void) {
  void *volatile block = malloc(BLOCK_BYTES);
  free(block);
}
