/* Opens an FTGL font by our name for its kind. Extruded text is 4 deep. */
#include "window.h"
#include <FTGL/ftgl.h>

static FTFont *new_font(const char *path, const char *kind) {
  if (!strcmp(kind, "texture")) return new FTTextureFont(path);
  if (!strcmp(kind, "buffer")) return new FTBufferFont(path);
  if (!strcmp(kind, "pixmap")) return new FTPixmapFont(path);
  if (!strcmp(kind, "bitmap")) return new FTBitmapFont(path);
  if (!strcmp(kind, "polygon")) return new FTPolygonFont(path);
  if (!strcmp(kind, "outline")) return new FTOutlineFont(path);
  return new FTExtrudeFont(path);
}

static FTFont *open_font(const char *path, const char *kind, int size) {
  FTFont *font = new_font(path, kind);
  font->Depth(4);
  if (font->Error() || !font->FaceSize(size)) {
    fprintf(stderr, "cannot load %s\n", path);
    exit(1);
  }
  return font;
}
