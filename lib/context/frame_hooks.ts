const hooks = new Set<() => void>();

/**
 * Has `hook` run at the start of every frame of every context, with that context current, until the
 * returned function is called. It also runs in loops that never yield to the event loop.
 */
export function addFrameHook(hook: () => void): () => void {
  hooks.add(hook);
  return () => hooks.delete(hook);
}

/** Runs the hooks. */
export function runFrameHooks(): void {
  for (const hook of hooks) hook();
}
