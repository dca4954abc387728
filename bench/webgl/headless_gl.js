/** For Node: prints what draws.js measures on headless-gl. usage: headless_gl.js PROJECT COUNT */
import { createRequire } from "node:module";
import process from "node:process";
import timeDraws from "./draws.js";

const [project, count] = process.argv.slice(2);
const createContext = createRequire(`${project}/`)("gl");
console.log(String(timeDraws(createContext(64, 64, { depth: false }), Number(count))));
