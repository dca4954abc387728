/** URLs as a page in the working directory would resolve them. @module */
import { messageOf } from "../../../../base/errors.ts";
import { statFile } from "../../../../base/files.ts";

/** A path, absolute or not, becomes a `file:` URL. With Deno's `--location`, that is the base. */
export function toUrl(address: string | URL): URL {
  return URL.parse(address) ?? URL.parse(address, globalThis.location?.href) ??
    new URL(address, workingDirectory());
}

export function workingDirectory(): URL {
  const path = Deno.cwd().split("/").map(encodeURIComponent).join("/");
  return new URL(`file://${path.replace(/\/?$/, "/")}`);
}

/** A `fetch` that also takes relative URLs and paths, and names a file that it cannot read. */
export function withPaths(fetch: typeof globalThis.fetch): typeof globalThis.fetch {
  return async (input, init) => {
    const request = input instanceof Request ? input : toUrl(`${input}`);
    const url = request instanceof URL ? request.href : request.url;
    try {
      if (url.startsWith("file:")) statFile(url);
    } catch (cause) {
      throw new TypeError(messageOf(cause), { cause });
    }
    return await fetch(request, init);
  };
}

/** A `Request` that also takes relative URLs and paths. */
export function requestWithPaths(Class: typeof Request): typeof Request {
  return new Proxy(Class, {
    construct: (_, [input, ...rest], subclass) =>
      Reflect.construct(
        Class,
        [input instanceof Class ? input : toUrl(`${input}`), ...rest],
        subclass,
      ),
  });
}
