/** fontconfig, which knows the installed fonts. @module */
import { C, type CFunctions, cLibrary, fn } from "./c_library.ts";
import { Struct } from "./struct.ts";

const { int, uint, ptr, buf } = C;

/** The declarations, which a test holds against the C headers. */
export const FONTCONFIG_SYMBOLS = {
  FcCharSetHasChar: fn(int, ptr, uint),
  FcConfigSubstitute: fn(int, ptr, ptr, int),
  FcDefaultSubstitute: fn("void", ptr),
  FcFontList: fn(ptr, ptr, ptr, ptr),
  FcFontSetDestroy: fn("void", ptr),
  FcFontSort: fn(ptr, ptr, ptr, int, ptr, buf),
  FcObjectSetAdd: fn(int, ptr, buf),
  FcObjectSetCreate: fn(ptr),
  FcObjectSetDestroy: fn("void", ptr),
  FcPatternAddBool: fn(int, ptr, buf, int),
  FcPatternAddInteger: fn(int, ptr, buf, int),
  FcPatternAddString: fn(int, ptr, buf, buf),
  FcPatternCreate: fn(ptr),
  FcPatternDestroy: fn("void", ptr),
  FcPatternGetBool: fn(int, ptr, buf, int, buf),
  FcPatternGetCharSet: fn(int, ptr, buf, int, buf),
  FcPatternGetInteger: fn(int, ptr, buf, int, buf),
  FcPatternGetString: fn(int, ptr, buf, int, buf),
  FcWeightFromOpenType: fn(int, int),
} as const satisfies Record<string, Deno.ForeignFunction>;

/** The constants, by their names in C. */
export const FC = {
  FcMatchPattern: 0,
  FcResultMatch: 0,
  FC_SLANT_ROMAN: 0,
  FC_SLANT_ITALIC: 100,
} as const;

/** A list of patterns. */
export const FcFontSet: Struct<{ nfont: "int"; sfont: "int"; fonts: "pointer" }> = new Struct({
  nfont: "int",
  sfont: "int",
  fonts: "pointer",
});

/** The library, which may not be installed. A null configuration stands for the user's own. */
export const fontconfig: CFunctions<typeof FONTCONFIG_SYMBOLS> = cLibrary(
  "libfontconfig.so.1",
  FONTCONFIG_SYMBOLS,
);
