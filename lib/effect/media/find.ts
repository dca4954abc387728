/** Finds a medium's file. Nothing is fetched, and a name cannot lead out of the folders. @module */
import { mayRead } from "../../../base/files.ts";
import { extensionOf } from "../../files/extension.ts";
import { ABSENT, fileStamp } from "../../files/file_stamp.ts";
import type { MediumKind } from "./medium.ts";

/** What a file holds, by its extension. */
export function kindOfFile(path: string): MediumKind {
  const extension = extensionOf(path);
  if (/^(mp4|m4v|mov|webm|mkv|ogv|avi|wmv|flv|gif)$/.test(extension)) return "video";
  if (/^(mp3|wav|ogg|oga|opus|flac|m4a|aac|aiff?|wma)$/.test(extension)) return "audio";
  return extension === "bin" ? "volume" : "image";
}

/** The last part of a path or a URL. */
function fileNameOf(name: string): string {
  const path = /^\w+:\/\//.test(name) ? name.replace(/[?#].*/s, "") : name;
  return path.split(/[/\\]/).findLast(Boolean) ?? "";
}

/** Where a medium may be, in the order of the search. */
export function placesOf(name: string, folders: readonly string[]): string[] {
  return folders.map((folder) => `${folder.replace(/\/$/, "")}/${fileNameOf(name)}`);
}

/** Whether a file is there. One that Deno would have to ask about is not. */
export function isThere(path: string): boolean {
  return mayRead(path) && fileStamp(path) !== ABSENT;
}

/** What to say of a medium that is in none of the folders. */
export function whyMissing(kind: MediumKind, name: string, folders: readonly string[]): string {
  const start = `Cannot find the ${kind === "cube" ? "cube map" : kind} "${fileNameOf(name)}"`;
  if (!folders.length) return `${start}, since no media folder is given`;
  const advice = folders.every(mayRead) ? "" : ": run with --allow-read for the folder";
  return `${start} in ${folders.map((folder) => `"${folder}"`).join(" or ")}${advice}`;
}
