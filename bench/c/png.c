/* png write FILE: a photo-like 2048x2048 PNG, as libpng saves one. png read FILE: ms to RGBA8. */
#include "window.h"
#include <math.h>
#include <png.h>

enum { SIDE = 2048 };

static int write_photo(const char *path) {
  unsigned char *pixels = malloc(SIDE * SIDE * 3), *p = pixels;
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++) {
      double shape = sin(x * 0.011 + 3 * sin(y * 0.004)) * cos(y * 0.017 + 2 * sin(x * 0.006));
      double detail = 12 * sin(x * 0.31 + 9 * shape) * sin(y * 0.27), grain = rand() % 7;
      for (int c = 0; c < 3; c++)
        *p++ = 120 + 60 * shape + 40 * sin((x + c * y) * 0.002 + c) + detail + grain + rand() % 3;
    }
  png_image image = {.version = PNG_IMAGE_VERSION, .width = SIDE, .height = SIDE,
                     .format = PNG_FORMAT_RGB};
  return !png_image_write_to_file(&image, path, 0, pixels, 0, NULL);
}

static int read_photo(const char *path) {
  static unsigned char file[SIDE * SIDE * 4];
  size_t size = fread(file, 1, sizeof file, fopen(path, "rb"));
  double start = now_ms();
  png_image image = {.version = PNG_IMAGE_VERSION};
  png_image_begin_read_from_memory(&image, file, size);
  image.format = PNG_FORMAT_RGBA;
  int ok = png_image_finish_read(&image, NULL, malloc(PNG_IMAGE_SIZE(image)), 0, NULL);
  printf("%f\n", now_ms() - start);
  return !ok;
}

int main(int count, char **args) {
  return count != 3 || (strcmp(args[1], "write") ? read_photo(args[2]) : write_photo(args[2]));
}
