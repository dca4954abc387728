/** `glsandbox convert`. @module */
import { convertPng, Image, Model, type ModelFormat } from "../mod.ts";
import { type Arguments, type Command, refuseOverwrite, UsageError } from "./arguments.ts";
import { extensionOf, kindOf } from "./kind.ts";
import { showStatus } from "./terminal.ts";

function run({ files, options }: Arguments): void {
  const [from, to] = files as [string, string];
  const extension = extensionOf(to);
  const isImage = /^(png|rgb|bgr)$/.test(extension);
  if (!isImage && !/^(plg|txt|obj)$/.test(extension)) {
    throw new UsageError(`Cannot write "${to}": expected .png, .rgb, .bgr, .plg, .txt or .obj`);
  }
  const dialect = options["dialect"]?.toLowerCase();
  if (dialect && (extension !== "plg" || !["plain", "rend386"].includes(dialect))) {
    throw new UsageError(`Cannot use --dialect "${dialect}": it is plain or rend386, for a .plg`);
  }
  refuseOverwrite(to, [from]);
  const kind = kindOf(from);
  if (kind !== (isImage ? "image" : "model")) {
    throw new UsageError(
      `Cannot convert the ${kind} "${from}" to .${extension}. To draw it, use glsandbox render`,
    );
  }
  showStatus(`Converting ${from}`);
  if (extension === "png") Image.read(from).write(to);
  else if (isImage) convertPng(from, to);
  else Model.read(from).write(to, { format: dialect?.replace("plain", "plg") as ModelFormat });
  showStatus("");
}

/** Converts images and models. */
export const convert: Command = {
  name: "convert",
  files: ["IN", "OUT"],
  summary: "Convert an image or a model",
  details: `The extension of OUT decides: .png, .rgb or .bgr for an image, and .plg, .obj
or .txt (plain PLG) for a model. A raw image must be a square whose side is a
power of two. The colours of NAME.obj go to NAME.mtl.`,
  options: {
    dialect: {
      value: "NAME",
      help: "plain or rend386 PLG (default: rend386 if it has colours)",
    },
  },
  examples: [
    "convert tiles.png tiles.rgb",
    "convert tiles.bgr tiles.png",
    "convert tree.plg tree.obj",
  ],
  run,
};
