export type { TextBounds } from "./bounds.ts";
export { Font } from "./font.ts";
export type { FontOptions, FontOutset, FontType, TextOptions, TextPart } from "./options.ts";
