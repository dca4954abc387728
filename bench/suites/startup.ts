/** How long a process takes to start, from the source and from the npm package, with warm caches. */
import { interleave, type Row } from "../measure.ts";
import { compilePeer, execute } from "../peer.ts";

const ROOT = decodeURIComponent(new URL("../../", import.meta.url).pathname);
const ROUNDS = 21;

/** Milliseconds until the program prints. */
async function untilPrinted(command: string, args: string[], cwd: string): Promise<number> {
  const start = performance.now();
  const child = new Deno.Command(command, { args, cwd, stdout: "piped" }).spawn();
  let elapsed = 0;
  for await (const _ of child.stdout) elapsed ||= performance.now() - start;
  if (!(await child.status).success || !elapsed) throw new Error(`${command} printed nothing`);
  return elapsed;
}

/** Installs the package into a project, and gives its name. */
function installPackage(project: string): string {
  const tarball = ROOT + execute("./dev", ["pack"], ROOT).trim();
  Deno.writeTextFileSync(`${project}/package.json`, '{ "type": "module" }');
  execute("npm", ["install", "--no-audit", "--no-fund", tarball], project);
  Deno.removeSync(tarball);
  return "@glsandbox/glsandbox";
}

export default async function* (): AsyncIterable<Row> {
  const peer = compilePeer("first_frame.c");
  const firstFrame = Deno.readTextFileSync(`${ROOT}bench/first_frame.ts`);
  for (const form of ["package", "source"]) {
    const project = Deno.makeTempDirSync();
    const library = form === "package" ? installPackage(project) : `${ROOT}mod.ts`;
    const program = (name: string, source: string): () => Promise<number> => {
      Deno.writeTextFileSync(`${project}/${name}.ts`, source);
      return () => untilPrinted(Deno.execPath(), ["run", "--allow-ffi", `${name}.ts`], project);
    };
    const imported = await interleave({
      ours: program("import", `import "${library}"; console.log("imported");`),
      peer: program("empty", 'console.log("started");'),
    }, ROUNDS);
    const peerName = "an empty program";
    yield { name: `Import the ${form}`, unit: "ms", ...imported, peerName, target: 2.5 };
    const shown = await interleave({
      ours: program("frame", firstFrame.replace("../mod.ts", library)),
      peer: () => untilPrinted(peer, [], project),
    }, ROUNDS);
    const name = `Process start to first frame, ${form}`;
    yield { name, unit: "ms", ...shown, peerName: "C", target: 2 };
    Deno.removeSync(project, { recursive: true });
  }
}
