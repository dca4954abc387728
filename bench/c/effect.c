/* The passes of ../suites/effect.ts. usage: effect MODE WIDTH HEIGHT BUFFER_A BUFFER_B IMAGE */
#include "peer.h"

enum { A, B, IMAGE, PASSES };

static const char *VERTEX =
    "#version 330\n"
    "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }";
static const char *HEAD =
    "#version 330\n"
    "uniform vec3 iResolution; uniform float iTime; uniform int iFrame;\n"
    "uniform sampler2D iChannel0, iChannel1; out vec4 color;\n";
static const char *TAIL = "\nvoid main() { mainImage(color, gl_FragCoord.xy); }";

static GLuint programs[PASSES], textures[3], framebuffers[3];
static GLint times[PASSES], frames[PASSES];

static void attach(GLuint program, GLenum stage, int count, const char **pieces, GLint *lengths) {
  GLuint shader = glCreateShader(stage);
  glShaderSource(shader, count, pieces, lengths);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

static void run_pass(int pass, GLuint framebuffer, int frame) {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glUseProgram(programs[pass]);
  glUniform1f(times[pass], frame / 60.0f);
  glUniform1i(frames[pass], frame);
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

/* Buffer A takes turns in textures 0 and 1, and Buffer B is texture 2. */
static void draw(int frame) {
  int next = frame & 1;
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(GL_TEXTURE_2D, textures[!next]);
  run_pass(A, framebuffers[next], frame);
  glBindTexture(GL_TEXTURE_2D, textures[next]);
  run_pass(B, framebuffers[2], frame);
  run_pass(IMAGE, 0, frame);
}

int main(int argc, char **argv) {
  if (argc != 4 + PASSES) return 2;
  int width = atoi(argv[2]), height = atoi(argv[3]);
  open_window(width, height);
  for (int pass = 0; pass < PASSES; pass++) {
    size_t size;
    const char *pieces[] = {HEAD, read_file(argv[4 + pass], &size), TAIL};
    GLuint program = programs[pass] = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, 1, &VERTEX, NULL);
    attach(program, GL_FRAGMENT_SHADER, 3, pieces, (GLint[]){-1, size, -1});
    glLinkProgram(program);
    glUseProgram(program);
    glUniform3f(glGetUniformLocation(program, "iResolution"), width, height, 1);
    glUniform1i(glGetUniformLocation(program, "iChannel1"), 1);
    times[pass] = glGetUniformLocation(program, "iTime");
    frames[pass] = glGetUniformLocation(program, "iFrame");
  }
  glGenTextures(3, textures);
  glGenFramebuffers(3, framebuffers);
  /* Buffer B is bound last, so it stays on unit 1. */
  glActiveTexture(GL_TEXTURE1);
  for (int i = 0; i < 3; i++) {
    glBindTexture(GL_TEXTURE_2D, textures[i]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, width, height, 0, GL_RGBA, GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[i]);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, textures[i], 0);
  }
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  return serve_frames(argv[1], draw);
}
