/** Inputs that are often mistaken for a model that we can read, with advice for each. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^solid\b/, "an STL file. Convert it to OBJ"],
  [/^ply\b/, "a PLY file. Convert it to OBJ"],
  [/^(glTF|\{)/, "a glTF or JSON file. Convert it to OBJ"],
  [/^(Kaydara FBX|; FBX)/, "an FBX file. Convert it to OBJ"],
  [/^version https:/, "a Git LFS pointer. Run `git lfs pull`"],
  [/^newmtl\b/m, "a material library. Read the OBJ file that names it"],
  [/^.*\.(obj|plg)$/i, "a file's name. Model.read takes those"],
  [/\0/, "a binary file"],
];

/** Describes a text that is neither PLG nor OBJ, if it is recognised. */
export function guessOtherFormat(text: string): string | undefined {
  const head = text.slice(0, 1024).trim();
  return SIGNATURES.find(([pattern]) => pattern.test(head))?.[1];
}
