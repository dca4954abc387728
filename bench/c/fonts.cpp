/* The peer of suites/fonts.ts. usage: fonts whole|discarded FONT KIND */
#include "peer.h"
#include "ftgl_fonts.h"

enum { SIDE = 800, LINES = 50, COLUMNS = 78 };

static FTFont *font;

static void draw(int frame) {
  for (int line = 0; line < LINES; line++) {
    char text[COLUMNS + 1];
    snprintf(text, sizeof text, "%s %07d",
             "The quick brown fox jumps over the lazy dog; AVATAR, Wave & Type: 42%!",
             frame * LINES + line);
    font->Render(text, -1, FTPoint(10, 20 + 15 * line));
  }
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  open_window(SIDE, SIDE);
  font = open_font(argv[2], argv[3], 14);
  glMatrixMode(GL_PROJECTION);
  glOrtho(0, SIDE, 0, SIDE, -10, 10);
  glMatrixMode(GL_MODELVIEW);
  return serve_frames(argv[1], draw);
}
