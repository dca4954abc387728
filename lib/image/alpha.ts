/** Between straight and premultiplied alpha, on RGBA8 pixels. @module */

/** Multiplies each colour by its alpha, in place, and returns `data`. */
export function premultiply<Data extends Uint8Array>(data: Data): Data {
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]!;
    if (alpha === 255) continue;
    for (let i = at; i < at + 3; i++) data[i] = (data[i]! * alpha + 127) / 255;
  }
  return data;
}

/**
 * Divides each colour by its alpha, in place, and returns `data`. A colour that is brighter than its
 * alpha allows becomes 255, and one under alpha 0 stays as it is.
 */
export function unpremultiply<Data extends Uint8Array>(data: Data): Data {
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]!;
    if (alpha === 255 || alpha === 0) continue;
    for (let i = at; i < at + 3; i++) data[i] = Math.min(255, data[i]! * 255 / alpha + 0.5);
  }
  return data;
}
