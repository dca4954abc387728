/* Prints the nanoseconds of a uniform and a draw on a robust OpenGL ES context, as
   ../webgl/draws.js makes them. usage: es_draws COUNT */
#include "window.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

static double draw(GLint shift, int count) {
  GLubyte pixel[4];
  double start = now_ms();
  for (int i = 0; i < count; i++) {
    glUniform4f(shift, (i & 255) / 256.0f, 0, 0, 0);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, 0);
  }
  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
  return (now_ms() - start) * 1e6 / count;
}

static int open_context(void) {
  const EGLint wanted[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT, 1,
                           EGL_NONE};
  EGLDisplay egl = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  if (!eglInitialize(egl, NULL, NULL)) return 0;
  EGLContext context = eglCreateContext(egl, EGL_NO_CONFIG_KHR, NULL, wanted);
  if (!context || !eglMakeCurrent(egl, NULL, NULL, context)) return 0;

  GLuint framebuffer, color;
  glGenRenderbuffers(1, &color);
  glBindRenderbuffer(GL_RENDERBUFFER, color);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 64, 64);
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
  glViewport(0, 0, 64, 64);
  return 1;
}

static void attach(GLuint program, GLenum type, const char *source) {
  GLuint shader = glCreateShader(type);
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

int main(int argc, char **argv) {
  if (argc != 2 || !open_context()) return 2;
  GLuint program = glCreateProgram();
  attach(program, GL_VERTEX_SHADER,
         "attribute vec4 p; uniform vec4 shift; void main() { gl_Position = p + shift; }");
  attach(program, GL_FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(1); }");
  glBindAttribLocation(program, 0, "p");
  glLinkProgram(program);
  glUseProgram(program);

  const GLfloat corners[6] = {0};
  const GLushort indices[] = {0, 1, 2};
  GLuint buffers[2];
  glGenBuffers(2, buffers);
  glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
  glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
  glEnableVertexAttribArray(0);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, 0);

  GLint shift = glGetUniformLocation(program, "shift");
  draw(shift, atoi(argv[1]));
  printf("%f\n", draw(shift, atoi(argv[1])));
  return glGetError() != GL_NO_ERROR;
}
