/** Shows that a set-up is what its name says. Only `tools/setups.ts` runs this test. */
import { assert } from "../support/assert.ts";
import { runScript } from "../support/process.ts";
import { type Desktop, startDesktop } from "../support/x11.ts";
import { type Facts, SETUP } from "./setups.ts";

/** What a program of ours gets, in a process of its own as each example is. */
async function driverFacts(target: string, env?: Record<string, string>): Promise<Facts> {
  const source = `
    import { createContext } from "@/mod.ts";
    import { hasGlThread } from "@/tests/support/threads.ts";
    using ctx = createContext({ target: "${target}" });
    console.log(JSON.stringify({ ...ctx.info, threaded: hasGlThread() }));`;
  return JSON.parse(await runScript(source, { env }));
}

async function serverFacts({ tool, pid }: Desktop): Promise<Partial<Facts>> {
  const ipcOf = (process: number) => Deno.readLinkSync(`/proc/${process}/ns/ipc`);
  const check = /0x\w+/.exec(await tool("xprop", "-root", "_NET_SUPPORTING_WM_CHECK"))?.[0];
  return {
    depth: Number(/Depth: (\d+)/.exec(await tool("xwininfo", "-root"))![1]),
    manager: check && /"(.*)"/.exec(await tool("xprop", "-id", check, "_NET_WM_NAME"))![1],
    ownIpc: ipcOf(pid) !== ipcOf(Deno.pid),
  };
}

Deno.test("the set-up is in force, offscreen and in a window", async () => {
  await using desktop = SETUP!.desktop && await startDesktop(SETUP!.desktop);
  const server = desktop && await serverFacts(desktop);
  for (const target of desktop ? ["offscreen", "window"] : ["offscreen"]) {
    const found = { ...await driverFacts(target, desktop?.env), ...server };
    for (const [name, wanted] of Object.entries(SETUP!.facts)) {
      const value = found[name as keyof Facts];
      const holds = wanted instanceof RegExp ? wanted.test(String(value)) : value === wanted;
      assert.ok(holds, `${target}: ${name} is ${value}, expected ${wanted}`);
    }
  }
});
