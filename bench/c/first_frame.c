/* Opens a window, shows one triangle, and says so. */
#include "window.h"

int main(void) {
  open_window(640, 480);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glBegin(GL_TRIANGLES);
  glColor3f(1, 0, 0), glVertex2f(0, 0.9f);
  glColor3f(0, 1, 0), glVertex2f(-0.8f, -0.5f);
  glColor3f(0, 0, 1), glVertex2f(0.8f, -0.5f);
  glEnd();
  glXSwapBuffers(display, window);
  glFinish();
  puts("shown");
  return fflush(stdout);
}
