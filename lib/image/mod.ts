export { AnimatedPngWriter, type AnimatedPngWriterOptions } from "./animated_png_writer.ts";
export { convertPng } from "./convert_png.ts";
export { Image, type ImageOptions } from "./image.ts";
