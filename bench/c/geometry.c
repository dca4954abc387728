/* The peer of suites/geometry.ts.
   usage: geometry whole|discarded colored|plot POSITIONS
          geometry whole|discarded model VERTICES INDICES */
#include "peer.h"

static float *positions, *colors;
static size_t count;

/* The colours are computed in each frame, into an array. */
static void draw_colored(int frame) {
  for (size_t i = 0; i < 3 * count; i += 3) {
    colors[i] = positions[i], colors[i + 1] = positions[i + 1], colors[i + 2] = 0.5f;
  }
  glDrawArrays(GL_TRIANGLES, 0, count);
}

static void draw_plot(int frame) { glDrawArrays(GL_TRIANGLES, 0, count); }

static void draw_model(int frame) { glDrawElements(GL_TRIANGLES, count, GL_UNSIGNED_INT, 0); }

int main(int argc, char **argv) {
  if (argc < 4) return 2;
  open_window(640, 480);
  if (!strcmp(argv[2], "model")) {
    load_buffer(GL_ARRAY_BUFFER, argv[3]);
    glInterleavedArrays(GL_N3F_V3F, 0, 0);
    count = load_buffer(GL_ELEMENT_ARRAY_BUFFER, argv[4]) / sizeof(GLuint);
    glEnable(GL_DEPTH_TEST), glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    return serve_frames(argv[1], draw_model);
  }

  size_t size;
  positions = read_file(argv[3], &size);
  count = size / (3 * sizeof(float));
  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(3, GL_FLOAT, 0, positions);
  if (!strcmp(argv[2], "plot")) return serve_frames(argv[1], draw_plot);

  colors = malloc(size);
  glEnableClientState(GL_COLOR_ARRAY);
  glColorPointer(3, GL_FLOAT, 0, colors);
  return serve_frames(argv[1], draw_colored);
}
