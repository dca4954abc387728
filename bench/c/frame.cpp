/* The other side of suites/frame.ts. It prints a frame's ms, and saves the last frame's pixels.
   usage: frame FOLDER FONT FRAMES whole|discarded */
#include "ftgl_fonts.h"
#include <math.h>
#include <string>
#include <vector>

enum { WIDTH = 1024, HEIGHT = 768, SPRITES = 1000, LINES = 20, WARM_UP = 3 };

template <class Item> static std::vector<Item> read_file(const std::string &path) {
  FILE *file = fopen(path.c_str(), "rb");
  if (!file) exit(2);
  fseek(file, 0, SEEK_END);
  std::vector<Item> items(ftell(file) / sizeof(Item));
  rewind(file);
  if (fread(items.data(), sizeof(Item), items.size(), file) != items.size()) exit(2);
  fclose(file);
  return items;
}

static GLuint load_sprite(const std::string &path) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 32, 32, 0, GL_RGBA, GL_UNSIGNED_BYTE,
               read_file<char>(path).data());
  return texture;
}

/* Each triangle is its normal and then its three vertices. */
static GLuint load_model(const std::string &path) {
  std::vector<float> numbers = read_file<float>(path);
  GLuint list = glGenLists(1);
  glNewList(list, GL_COMPILE);
  glBegin(GL_TRIANGLES);
  for (size_t i = 0; i < numbers.size(); i += 12) {
    glNormal3fv(&numbers[i]);
    for (int corner = 1; corner <= 3; corner++) glVertex3fv(&numbers[i + 3 * corner]);
  }
  glEnd();
  glEndList();
  return list;
}

static void draw(int frame, GLuint sprite, GLuint model, FTFont *font) {
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glLoadIdentity();
  glEnable(GL_BLEND);
  glEnable(GL_TEXTURE_2D);
  for (int i = 0; i < SPRITES; i++) {
    float x = 500 + 490 * sin(i * 1.7 + frame * 0.02), y = 370 + 360 * sin(i * 2.9 + frame * 0.03);
    glBindTexture(GL_TEXTURE_2D, sprite);
    glBegin(GL_QUADS);
    glTexCoord2f(0, 0), glVertex2f(x, y);
    glTexCoord2f(1, 0), glVertex2f(x + 24, y);
    glTexCoord2f(1, 1), glVertex2f(x + 24, y + 24);
    glTexCoord2f(0, 1), glVertex2f(x, y + 24);
    glEnd();
  }
  glDisable(GL_TEXTURE_2D);
  glDisable(GL_BLEND);

  glEnable(GL_LIGHTING), glEnable(GL_DEPTH_TEST);
  glPushMatrix();
  glTranslatef(700, 260, 0);
  glRotatef(frame, 1, 1, 0);
  glScalef(200, 200, 200);
  glCallList(model);
  glPopMatrix();
  glDisable(GL_LIGHTING), glDisable(GL_DEPTH_TEST);

  for (int line = 0; line < LINES; line++) {
    char text[80];
    snprintf(text, sizeof text, "Player %d has %d points, and the quick brown fox has none", line,
             frame * line);
    font->Render(text, -1, FTPoint(10, 740 - 18 * line));
  }
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  std::string folder = argv[1];
  int frames = atoi(argv[3]);
  open_window(WIDTH, HEIGHT);
  FTFont *font = open_font(argv[2], "texture", 14);
  GLuint sprite = load_sprite(folder + "/sprite"), model = load_model(folder + "/model");
  glMatrixMode(GL_PROJECTION);
  glOrtho(0, WIDTH, 0, HEIGHT, -300, 300);
  glMatrixMode(GL_MODELVIEW);
  glEnable(GL_LIGHT0), glEnable(GL_NORMALIZE);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  if (!strcmp(argv[4], "discarded")) glEnable(GL_RASTERIZER_DISCARD);

  double start = 0;
  for (int frame = -WARM_UP; frame < frames; frame++) {
    if (frame == 0) glFinish(), start = now_ms();
    draw(frame, sprite, model, font);
    glXSwapBuffers(display, window);
  }
  glFinish();
  printf("%f\n", (now_ms() - start) / frames);

  std::vector<char> pixels(4 * WIDTH * HEIGHT);
  draw(0, sprite, model, font);
  glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
  FILE *file = fopen((folder + "/pixels").c_str(), "wb");
  fwrite(pixels.data(), 1, pixels.size(), file);
  return fclose(file) || glGetError() != GL_NO_ERROR;
}
