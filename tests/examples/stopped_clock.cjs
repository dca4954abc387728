// For the Deno that `./dev demo` starts: NODE_OPTIONS can preload only CommonJS. Deno waits for
// this import before it runs the program.
import("./stopped_clock.ts");
