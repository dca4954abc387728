/** Runs the classic script that this Worker is named after. */
import { installGlobals } from "../../../webgl.ts";
import { defineGlobals, runFile, runScript } from "./window.ts";

const address = new URL(self.name);

installGlobals();
defineGlobals({
  location: address,
  importScripts: (...urls: string[]) => urls.forEach((url) => runFile(new URL(url, address))),
});

// A script may be a blob, which cannot be read at once. The messages wait for it.
const early: unknown[] = [];
const hold = (event: Event) => early.push((event as MessageEvent).data);
addEventListener("message", hold);
const source = await (await fetch(address)).text();
removeEventListener("message", hold);
runScript(source, address);
for (const data of early) dispatchEvent(new MessageEvent("message", { data }));
