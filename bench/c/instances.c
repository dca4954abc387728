/* Draws the instances of ../suites/instances.ts with the library's own shaders, and uploads their
 * matrices and colours in each frame, as it does. usage: instances MODE FOLDER WIDTH HEIGHT */
#include "peer.h"

static const char *folder;
static GLuint streams[2];
static void *contents[2];
static size_t sizes[2], index_bytes;

static const char *path_of(const char *name) {
  static char path[4096];
  snprintf(path, sizeof path, "%s/instances_%s.bin", folder, name);
  return path;
}

static void attach(GLuint program, GLenum type, const char *name) {
  size_t size;
  const char *text = read_file(path_of(name), &size);
  GLint length = size;
  GLuint shader = glCreateShader(type);
  glShaderSource(shader, 1, &text, &length);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

static void point(GLuint program, const char *name, int columns, int size, int stride, int first,
                  int divisor) {
  GLint location = glGetAttribLocation(program, name);
  for (int i = 0; location >= 0 && i < columns; i++) {
    void *offset = (void *)(sizeof(float) * (first + i * size));
    glVertexAttribPointer(location + i, size, GL_FLOAT, GL_FALSE, sizeof(float) * stride, offset);
    glVertexAttribDivisor(location + i, divisor);
    glEnableVertexAttribArray(location + i);
  }
}

static void draw(int frame) {
  (void)frame;
  for (int i = 0; i < 2; i++) {
    glBindBuffer(GL_ARRAY_BUFFER, streams[i]);
    glBufferData(GL_ARRAY_BUFFER, sizes[i], contents[i], GL_STREAM_DRAW);
  }
  glDrawElementsInstanced(GL_TRIANGLES, index_bytes / 4, GL_UNSIGNED_INT, 0, sizes[0] / 64);
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  folder = argv[2];
  open_window(atoi(argv[3]), atoi(argv[4]));
  GLuint program = glCreateProgram();
  attach(program, GL_VERTEX_SHADER, "vert");
  attach(program, GL_FRAGMENT_SHADER, "frag");
  glBindAttribLocation(program, 0, "position");
  glLinkProgram(program);
  glUseProgram(program);

  size_t size;
  const float *camera = read_file(path_of("camera"), &size);
  glUniformMatrix4fv(glGetUniformLocation(program, "clipMatrix"), 1, GL_FALSE, camera);
  glUniformMatrix4fv(glGetUniformLocation(program, "modelView"), 1, GL_FALSE, camera + 16);
  glUniform4f(glGetUniformLocation(program, "tint"), 1, 1, 1, 1);
  glUniform1i(glGetUniformLocation(program, "perspective"), 1);

  index_bytes = load_buffer(GL_ELEMENT_ARRAY_BUFFER, path_of("indices"));
  load_buffer(GL_ARRAY_BUFFER, path_of("vertices"));
  point(program, "position", 1, 3, 12, 0, 0);
  point(program, "normal", 1, 3, 12, 3, 0);
  point(program, "color", 1, 4, 12, 8, 0);
  glGenBuffers(2, streams);
  contents[0] = read_file(path_of("matrices"), &sizes[0]);
  glBindBuffer(GL_ARRAY_BUFFER, streams[0]);
  point(program, "instanceMatrix", 4, 4, 16, 0, 1);
  contents[1] = read_file(path_of("colors"), &sizes[1]);
  glBindBuffer(GL_ARRAY_BUFFER, streams[1]);
  point(program, "instanceColor", 1, 4, 4, 0, 1);
  glEnable(GL_DEPTH_TEST);
  return serve_frames(argv[1], draw);
}
