/* Draws triangles, and prints the median milliseconds of a frame.
   usage: immediate FILE_OF_FLOATS colored|plain|array|polygons discard|whole */
#include "window.h"

enum { FRAMES = 7 };

static float *numbers;
static size_t count;

static void colored(void) {
  glBegin(GL_TRIANGLES);
  for (size_t i = 0; i < count; i += 3) {
    glColor4f(numbers[i], numbers[i + 1], 0.5f, 1);
    glVertex3f(numbers[i], numbers[i + 1], numbers[i + 2]);
  }
  glEnd();
}

static void plain(void) {
  glBegin(GL_TRIANGLES);
  for (size_t i = 0; i < count; i += 3) glVertex3f(numbers[i], numbers[i + 1], numbers[i + 2]);
  glEnd();
}

static void array(void) {
  glEnableClientState(GL_VERTEX_ARRAY);
  glVertexPointer(3, GL_FLOAT, 0, numbers);
  glDrawArrays(GL_TRIANGLES, 0, count / 3);
}

/* Each triangle is its normal and then its three vertices. */
static void polygons(void) {
  for (size_t i = 0; i < count; i += 12) {
    glBegin(GL_POLYGON);
    glNormal3fv(numbers + i);
    for (int corner = 1; corner <= 3; corner++) glVertex3fv(numbers + i + 3 * corner);
    glEnd();
  }
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
  FILE *file = argc == 4 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 2;
  fseek(file, 0, SEEK_END);
  count = ftell(file) / sizeof(float);
  rewind(file);
  numbers = malloc(count * sizeof(float));
  if (fread(numbers, sizeof(float), count, file) != count) return 1;

  open_window(640, 480);
  void (*draw)(void) = polygons;
  if (!strcmp(argv[2], "colored")) draw = colored;
  if (!strcmp(argv[2], "plain")) draw = plain;
  if (!strcmp(argv[2], "array")) draw = array;
  int whole = !strcmp(argv[3], "whole");
  if (!whole) glEnable(GL_RASTERIZER_DISCARD);
  if (draw == polygons) {
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
  }

  double times[FRAMES];
  for (int frame = -2; frame < FRAMES; frame++) {
    double start = now_ms();
    if (whole) glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw();
    if (whole) glXSwapBuffers(display, window);
    glFinish();
    if (frame >= 0) times[frame] = now_ms() - start;
  }
  qsort(times, FRAMES, sizeof(double), ascending);
  printf("%f\n", times[FRAMES / 2]);
  return glGetError() != GL_NO_ERROR;
}
