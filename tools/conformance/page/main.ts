/** Loads the page at the address given as a browser would, and prints its reports. */
import { installGlobals } from "../../../webgl.ts";
import { parsePage } from "./document.ts";
import { installHarness, uncaught } from "./harness.ts";
import type { Element } from "./linkedom.d.ts";
import { installWindow, runFile, runScript } from "./window.ts";

const address = new URL(Deno.args[0]!);

installHarness();
installGlobals();
installWindow(address);
const page = parsePage(address, runElement);

function runElement(script: Element): void {
  const { src, text } = script;
  const type = script.type || `text/${script.getAttribute("language") ?? "javascript"}`;
  if (!/^(text|application)\/(x-)?javascript$/i.test(type)) return;
  if (src) runFile(new URL(src, address));
  else {
    // Blank lines make the numbers in a stack trace those of the page.
    const line = page.html.slice(0, Math.max(0, page.html.indexOf(text))).split("\n").length;
    runScript("\n".repeat(line - 1) + text, address);
  }
}

for (const script of page.scripts) {
  try {
    runElement(script);
  } catch (error) {
    uncaught(error);
  }
  // Promises settle between two scripts.
  await new Promise((resolve) => setImmediate(resolve));
}
// Deno sends the window its `load` event when this module ends.
await page.finish();
