/** UTF-16 without a byte-order mark shows in the zero half of each ASCII character. */
function guessUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length >> 1, 256);
  let little = 0;
  let big = 0;
  for (let i = 0; i < pairs; i++) {
    if (bytes[2 * i] && !bytes[2 * i + 1]) little++;
    else if (!bytes[2 * i] && bytes[2 * i + 1]) big++;
  }
  if (little > pairs / 2) return "utf-16le";
  return big > pairs / 2 ? "utf-16be" : undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const mark = (bytes[0]! << 8) | bytes[1]!;
  const wide = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : guessUtf16(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const marked = mark === 0xefbb;
  try {
    return new TextDecoder("utf-8", { fatal: !marked }).decode(bytes);
  } catch {
    // Our formats hold non-ASCII text only in comments and names, so this guess moves no number.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * Decodes UTF-8, UTF-16 or Windows-1252, and normalises the text: it drops byte-order marks, turns
 * every line end into `\n` and no-break spaces into spaces, and cuts at a DOS Ctrl-Z.
 */
export function decodeText(source: string | Uint8Array): string {
  const text = typeof source === "string" ? source : decodeBytes(source);
  const end = text.indexOf("\x1a");
  return (end < 0 ? text : text.slice(0, end))
    .replace(/\r\r?\n|\r/g, "\n")
    .replaceAll("\ufeff", "")
    .replace(/[\u00a0\u202f]/g, " ");
}
