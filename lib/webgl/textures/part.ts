export { pixelStorePart as texturePart } from "./pixel_store.ts";
