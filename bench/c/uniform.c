/* Prints the nanoseconds of one glUniform4f. usage: uniform COUNT */
#include "window.h"

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  int count = atoi(argv[1]);
  const char *source = "uniform vec4 tint; void main() { gl_FragColor = tint; }";
  open_window(64, 64);
  GLuint shader = glCreateShader(GL_FRAGMENT_SHADER), program = glCreateProgram();
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
  glLinkProgram(program);
  glUseProgram(program);
  GLint tint = glGetUniformLocation(program, "tint");

  double start = now_ms();
  for (int i = 0; i < count; i++) glUniform4f(tint, i, 0.5f, 0.25f, 1);
  printf("%f\n", (now_ms() - start) * 1e6 / count);
  return tint < 0 || glGetError() != GL_NO_ERROR;
}
