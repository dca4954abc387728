export { type ErrorCode, SandboxError } from "./base/errors.ts";
export * from "./lib/image/mod.ts";
export * from "./lib/objects/mod.ts";
export * from "./lib/v1/mod.ts";
export * from "./lib/model/mod.ts";
export * from "./lib/font/mod.ts";
export * from "./res/mod.ts";
export * from "./widgets/mod.ts";
