/* Prints the nanoseconds of one GL call. usage: calls scalar|array|matrix|upload COUNT */
#include "window.h"

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int count = atoi(argv[2]);
  float values[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
  open_window(64, 64);
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, sizeof values, NULL, GL_DYNAMIC_DRAW);

  double start = now_ms();
  if (!strcmp(argv[1], "scalar")) {
    for (int i = 0; i < count; i++) glColor4f(i, 0.5f, 0.25f, 1);
  } else if (!strcmp(argv[1], "array")) {
    for (int i = 0; i < count; i++) values[0] = i, glColor4fv(values);
  } else if (!strcmp(argv[1], "matrix")) {
    for (int i = 0; i < count; i++) values[0] = i, glLoadMatrixf(values);
  } else {
    for (int i = 0; i < count; i++) values[0] = i, glBufferSubData(GL_ARRAY_BUFFER, 0, 64, values);
  }
  printf("%f\n", (now_ms() - start) * 1e6 / count);
  return glGetError() != GL_NO_ERROR;
}
