// For the Deno that `./dev demo` starts: NODE_OPTIONS can preload only CommonJS.
require("./stopped_clock.ts");
