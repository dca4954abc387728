/* The C side of ../peer.ts: a program that stays alive and takes one timing for each request. */
#include "window.h"

/* The file's bytes, which are never freed. */
static inline void *read_file(const char *path, size_t *size) {
  FILE *file = fopen(path, "rb");
  if (!file) exit(2);
  fseek(file, 0, SEEK_END);
  *size = ftell(file);
  rewind(file);
  void *bytes = malloc(*size);
  if (fread(bytes, 1, *size, file) != *size) exit(2);
  fclose(file);
  return bytes;
}

/* Loads a file into a new buffer object, which stays bound, and returns its size. */
static inline size_t load_buffer(GLenum target, const char *path) {
  size_t size;
  void *bytes = read_file(path, &size);
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, size, bytes, GL_STATIC_DRAW);
  return size;
}

/* For each count on standard input, prints the milliseconds of run(count). */
static inline int serve(void (*run)(int count)) {
  for (int count; scanf("%d", &count) == 1;) {
    /* X does not paint a covered window, so each side is on top for its own turn. */
    XRaiseWindow(display, window), XSync(display, False);
    double start = now_ms();
    run(count);
    glFinish();
    double elapsed = now_ms() - start;
    XLowerWindow(display, window), XSync(display, False);
    printf("%f\n", elapsed), fflush(stdout);
  }
  return glGetError() != GL_NO_ERROR;
}

static void (*draw_frame)(int frame);
static int whole_frames, frames_drawn;

static inline void run_frames(int count) {
  for (int i = 0; i < count; i++) {
    if (whole_frames) glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw_frame(frames_drawn++);
    if (whole_frames) glXSwapBuffers(display, window);
    else glFlush();
  }
}

/* Serves timings of frames, in the mode "whole" or "discarded". Then prints frame 0's pixels. */
static inline int serve_frames(const char *mode, void (*draw)(int frame)) {
  draw_frame = draw;
  whole_frames = !strcmp(mode, "whole");
  if (!whole_frames) glEnable(GL_RASTERIZER_DISCARD);
  if (serve(run_frames)) return 1;

  GLint size[4];
  glGetIntegerv(GL_VIEWPORT, size);
  void *pixels = malloc(4 * size[2] * size[3]);
  glDisable(GL_RASTERIZER_DISCARD);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  draw(0);
  glReadPixels(0, 0, size[2], size[3], GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  fwrite(pixels, 4, size[2] * size[3], stdout);
  return fflush(stdout);
}
