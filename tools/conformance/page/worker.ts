/** Runs the classic script that this Worker is named after. */
import { installGlobals } from "../../../webgl.ts";
import { defineGlobals, runFile } from "./window.ts";

const address = new URL(self.name);

installGlobals();
defineGlobals({
  importScripts: (...urls: string[]) => urls.forEach((url) => runFile(new URL(url, address))),
});
runFile(address);
