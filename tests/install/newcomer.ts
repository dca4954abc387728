/** Someone who has Deno and nothing else: an empty cache, and a loopback server as the network. */
import { dirname } from "node:path";
import { assert } from "../support/assert.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { output, run } from "../support/process.ts";

export const isFile = (path: string) => {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
};

const oldest = `${ROOT}.deno/oldest/node_modules/deno/deno`;
/** The oldest Deno that is supported, if `./dev` has installed it. */
export const OLDEST_DENO = isFile(oldest) ? oldest : undefined;

/** A `deno.json` with every option that makes TypeScript stricter. */
export const STRICTEST = JSON.stringify({
  compilerOptions: {
    ...Object.fromEntries(
      `strict exactOptionalPropertyTypes noUncheckedIndexedAccess noImplicitOverride noImplicitReturns
        noFallthroughCasesInSwitch noPropertyAccessFromIndexSignature noUnusedLocals
        noUnusedParameters verbatimModuleSyntax erasableSyntaxOnly`.split(/\s+/).map((
        name,
      ) => [name, true]),
    ),
    allowUnreachableCode: false,
    allowUnusedLabels: false,
  },
});

/** The files that a commit of the whole working tree would hold. */
async function projectFiles(): Promise<string[]> {
  const args = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const listed = (await output("git", args, { cwd: ROOT })).split("\0");
  return [...new Set(listed)].filter((name) => isFile(ROOT + name));
}

/** The folder of the npm packages that the tests themselves run on. */
async function npmCache(): Promise<string> {
  await output(Deno.execPath(), ["install", "--quiet"], { cwd: ROOT });
  return JSON.parse(await output(Deno.execPath(), ["info", "--json"], { cwd: ROOT })).npmCache;
}

/** Answers as an npm registry, with the versions in `cache` that the lock file names. */
async function serveNpm(cache: string, base: string, path: string): Promise<Response> {
  const [name, wanted] = path.replace(/\.tgz$/, "").split("/-/");
  const { npm } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.lock`));
  const version = Object.keys(npm).find((key) => key.startsWith(`${name}@`))?.split("@").at(-1);
  const folder = [...Deno.readDirSync(cache)].map((host) => `${cache}/${host.name}/${name}`)
    .find((each) => isFile(`${each}/${version}/package.json`));
  if (!folder || !version) return new Response("{}", { status: 404 });
  if (wanted) return new Response((await run("tar", ["cz", "-C", folder, version])).bytes);
  const manifest = JSON.parse(Deno.readTextFileSync(`${folder}/${version}/package.json`));
  return Response.json({
    name,
    "dist-tags": { latest: version },
    time: { [version]: "2020-01-01T00:00:00.000Z" },
    versions: { [version]: { ...manifest, dist: { tarball: `${base}/${name}/-/${version}.tgz` } } },
  });
}

/** A home folder that holds `files`, with no deno.json, no display and nothing cached. */
export async function newcomer(files: Record<string, string | Uint8Array> = {}) {
  const [project, cache] = [await projectFiles(), await npmCache()];
  const home = tempDir(files);
  const requests: string[] = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { origin, pathname } = new URL(request.url);
    const [, area, path = ""] = /^\/(\w+)\/(.*)/.exec(decodeURIComponent(pathname)) ?? [];
    requests.push(`${area}/${path}`);
    if (area === "npm") return serveNpm(cache, `${origin}/npm`, path);
    if (area === "glsandbox" && project.includes(path)) {
      return new Response(Deno.readFileSync(ROOT + path));
    }
    if (area === "home" && path in files) {
      return new Response(Deno.readFileSync(`${home.path}/${path}`));
    }
    return new Response("{}", { status: 404 });
  });
  const host = `127.0.0.1:${server.addr.port}`;
  const inherited = Object.keys(Deno.env.toObject())
    .filter((name) => /^(npm_|deno_|git_|xdg_)|_proxy$/i.test(name));
  const env = {
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    HOME: home.path,
    PATH: `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`,
    DISPLAY: undefined,
    DENO_DIR: `${home.path}/.deno`,
    DENO_NO_UPDATE_CHECK: "1",
    NPM_CONFIG_REGISTRY: `http://${host}/npm/`,
    NPM_CONFIG_UPDATE_NOTIFIER: "false",
    JSR_URL: `http://${host}/jsr/`,
  };

  /** Runs a program that must succeed, in the home folder or one below it. */
  const exec = async (command: string, args: string[], folder = "", more = {}) => {
    const options = { cwd: `${home.path}/${folder}`, env: { ...env, ...more } };
    const result = await run(command, args, options);
    assert.equal(result.code, 0, `${command} ${args.join(" ")}:\n${result.stdout}${result.stderr}`);
    return result;
  };
  return {
    home: home.path,
    host,
    requests,
    write: home.write,
    exec,
    deno: (args: string[], folder?: string) => exec(Deno.execPath(), args, folder),
    /** Makes `folder` a git repository whose one commit is the working tree. */
    async repository(folder: string) {
      for (const name of project) home.write(`${folder}/${name}`, Deno.readFileSync(ROOT + name));
      const author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
      for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "All"]]) {
        await exec("git", args, folder);
      }
      // Its checksums are those of the real archives, and the server here packs its own.
      Deno.removeSync(`${home.path}/${folder}/deno.lock`);
    },
    /** Installs an npm package into the home folder. */
    npmInstall: (what: string) => exec("npm", ["install", "--no-audit", "--no-fund", what]),
    /** Stops the server, so that what follows has no network. */
    unplug: () => server.shutdown(),
    async [Symbol.asyncDispose]() {
      await server.shutdown();
      home[Symbol.dispose]();
    },
  };
}

export type Newcomer = Awaited<ReturnType<typeof newcomer>>;
