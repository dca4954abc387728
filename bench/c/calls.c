/* The peer of suites/calls.ts. usage: calls color|matrix|upload|uniform */
#include "peer.h"

static float values[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
static GLint tint;

static void color(int count) {
  for (int i = 0; i < count; i++) glColor4f(i, 0.5f, 0.25f, 1);
}

static void matrix(int count) {
  for (int i = 0; i < count; i++) values[0] = i, glLoadMatrixf(values);
}

static void upload(int count) {
  for (int i = 0; i < count; i++) values[0] = i, glBufferSubData(GL_ARRAY_BUFFER, 0, 64, values);
}

static void uniform(int count) {
  for (int i = 0; i < count; i++) glUniform4f(tint, i, 0.5f, 0.25f, 1);
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  open_window(64, 64);
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, sizeof values, NULL, GL_DYNAMIC_DRAW);

  const char *source = "uniform vec4 tint; void main() { gl_FragColor = tint; }";
  GLuint shader = glCreateShader(GL_FRAGMENT_SHADER), program = glCreateProgram();
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
  glLinkProgram(program);
  glUseProgram(program);
  tint = glGetUniformLocation(program, "tint");
  if (tint < 0) return 1;

  if (!strcmp(argv[1], "color")) return serve(color);
  if (!strcmp(argv[1], "matrix")) return serve(matrix);
  return serve(strcmp(argv[1], "upload") ? uniform : upload);
}
