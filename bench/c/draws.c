/* Prints the nanoseconds of one glDrawElements, as ../draw_elements.ts does. usage: draws COUNT */
#include "window.h"

static double draw(int count) {
  double start = now_ms();
  for (int i = 0; i < count; i++) glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, 0);
  glFinish();
  return (now_ms() - start) * 1e6 / count;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  const GLfloat corners[] = {0, 0, 0.1f, 0, 0, 0.1f};
  const GLushort indices[] = {0, 1, 2};
  GLuint buffers[2];
  open_window(64, 64);
  glGenBuffers(2, buffers);
  glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
  glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(2, GL_FLOAT, 0, 0);
  glEnable(GL_RASTERIZER_DISCARD);
  draw(atoi(argv[1]));
  printf("%f\n", draw(atoi(argv[1])));
  return glGetError() != GL_NO_ERROR;
}
