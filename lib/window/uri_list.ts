import type { DropEvent } from "./events.ts";

/** Undoes escapes. Not every program escapes, so a `%` that starts none stays. */
function unescapePath(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.fromHex(escapes.replaceAll("%", ""));
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  });
}

/** Reads `text/uri-list` (RFC 2483). A file is local if it names no host, or `hostName`. */
export function parseUriList(text: string, hostName: string): Pick<DropEvent, "files" | "urls"> {
  const urls = text.split(/[\r\n\0]+/).filter((line) => line && !line.startsWith("#"));
  const local = ["", "localhost", hostName.toLowerCase()];
  const files = urls.flatMap((url) => {
    // `URL` would cut the path at a `#` or a `?` that was not escaped.
    const [, host = "", path] = /^file:(?:\/\/([^/]*)|(?!\/\/))(\/.*)$/is.exec(url) ?? [];
    return path && local.includes(host.toLowerCase()) ? [unescapePath(path)] : [];
  });
  return { files, urls };
}
