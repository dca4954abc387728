/* FTGL's side of suites/fonts.ts: fonts FONT KIND whole|discarded FRAMES prints a frame's ms. */
#include "ftgl_fonts.h"

enum { WIDTH = 800, HEIGHT = 800, LINES = 50, COLUMNS = 78, SIZE = 14, WARM_UP = 2 };

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  open_window(WIDTH, HEIGHT);
  FTFont *font = open_font(argv[1], argv[2], SIZE);
  bool discarded = !strcmp(argv[3], "discarded");
  int frames = atoi(argv[4]);

  glMatrixMode(GL_PROJECTION);
  glOrtho(0, WIDTH, 0, HEIGHT, -10, 10);
  glMatrixMode(GL_MODELVIEW);
  if (discarded) glEnable(GL_RASTERIZER_DISCARD);

  double start = 0;
  for (int frame = -WARM_UP; frame < frames; frame++) {
    if (frame == 0) start = now_ms();
    if (!discarded) glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int line = 0; line < LINES; line++) {
      char text[COLUMNS + 1];
      snprintf(text, sizeof text, "%s %07d",
               "The quick brown fox jumps over the lazy dog; AVATAR, Wave & Type: 42%!",
               (frame + WARM_UP) * LINES + line);
      font->Render(text, -1, FTPoint(10, 20 + 15 * line));
    }
    if (!discarded) glXSwapBuffers(display, window);
    glFinish();
  }
  printf("%f\n", (now_ms() - start) / frames);
  return glGetError() != GL_NO_ERROR;
}
