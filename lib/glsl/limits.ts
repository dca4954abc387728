/**
 * Bounds on a shader's size. They keep our own stack, time and memory small, and the driver's too,
 * whose compiler recurses with no bound. Browsers stop sooner: at 256 for each kind of depth.
 *
 * @module
 */

/** Characters in a source. */
export const MAX_LENGTH = 1 << 23;
/** Tokens that the preprocessor may read, copy and give. */
export const MAX_TOKENS = 2_000_000;
/** Depth of nested macro calls, conditionals, expressions, statements or function calls. */
export const MAX_DEPTH = 400;
/** Characters that passes may add. */
export const MAX_GENERATED = 4_000_000;
/** Scalars in one variable. */
export const MAX_COMPONENTS = 1 << 20;
/** Tokens of a function once every call in it is inlined, as drivers do. */
export const MAX_INLINED = 20_000_000;
