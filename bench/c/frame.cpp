/* The peer of suites/frame.ts. usage: frame whole|discarded FONT SPRITE VERTICES */
#include "peer.h"
#include "ftgl_fonts.h"
#include <math.h>

enum { WIDTH = 1024, HEIGHT = 768, SPRITES = 1000, LINES = 20 };

static FTFont *font;
static GLuint sprite, model;
static size_t model_vertices;

static void load_sprite(const char *path) {
  size_t size;
  glGenTextures(1, &sprite);
  glBindTexture(GL_TEXTURE_2D, sprite);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 32, 32, 0, GL_RGBA, GL_UNSIGNED_BYTE,
               read_file(path, &size));
}

static void load_model(const char *path) {
  glGenVertexArrays(1, &model);
  glBindVertexArray(model);
  model_vertices = load_buffer(GL_ARRAY_BUFFER, path) / (6 * sizeof(float));
  glInterleavedArrays(GL_N3F_V3F, 0, 0);
  glBindVertexArray(0);
  glBindBuffer(GL_ARRAY_BUFFER, 0);
}

/* All sprites are one draw of one array. */
static void draw_sprites(int frame) {
  static float vertices[SPRITES][16];
  for (int i = 0; i < SPRITES; i++) {
    float x = 500 + 490 * sin(i * 1.7 + frame * 0.02), y = 370 + 360 * sin(i * 2.9 + frame * 0.03);
    float corners[] = {0, 0, x, y, 1, 0, x + 24, y, 1, 1, x + 24, y + 24, 0, 1, x, y + 24};
    memcpy(vertices[i], corners, sizeof corners);
  }
  glEnable(GL_BLEND), glEnable(GL_TEXTURE_2D);
  glBindTexture(GL_TEXTURE_2D, sprite);
  glEnableClientState(GL_VERTEX_ARRAY), glEnableClientState(GL_TEXTURE_COORD_ARRAY);
  glTexCoordPointer(2, GL_FLOAT, 16, vertices[0]);
  glVertexPointer(2, GL_FLOAT, 16, vertices[0] + 2);
  glDrawArrays(GL_QUADS, 0, 4 * SPRITES);
  glDisableClientState(GL_VERTEX_ARRAY), glDisableClientState(GL_TEXTURE_COORD_ARRAY);
  glDisable(GL_BLEND), glDisable(GL_TEXTURE_2D);
}

static void draw_model(int frame) {
  glEnable(GL_LIGHTING), glEnable(GL_DEPTH_TEST);
  glPushMatrix();
  glTranslatef(700, 260, 0);
  glRotatef(frame, 1, 1, 0);
  glScalef(200, 200, 200);
  glBindVertexArray(model);
  glDrawArrays(GL_TRIANGLES, 0, model_vertices);
  glBindVertexArray(0);
  glPopMatrix();
  glDisable(GL_LIGHTING), glDisable(GL_DEPTH_TEST);
}

static void draw(int frame) {
  draw_sprites(frame);
  draw_model(frame);
  for (int line = 0; line < LINES; line++) {
    char text[80];
    snprintf(text, sizeof text, "Player %d has %d points, and the quick brown fox has none", line,
             frame * line);
    font->Render(text, -1, FTPoint(10, 740 - 18 * line));
  }
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  open_window(WIDTH, HEIGHT);
  font = open_font(argv[2], "texture", 14);
  load_sprite(argv[3]);
  load_model(argv[4]);
  glMatrixMode(GL_PROJECTION);
  glOrtho(0, WIDTH, 0, HEIGHT, -300, 300);
  glMatrixMode(GL_MODELVIEW);
  glEnable(GL_LIGHT0), glEnable(GL_NORMALIZE);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  return serve_frames(argv[1], draw);
}
