/* Moving, rotated, blended sprites through SDL2's batching renderer, as ../suites/sprites.ts draws.
   usage: sprites whole TEXELS SIDE COUNT */
#include "peer.h"
#include <SDL.h>
#include <SDL_syswm.h>

enum { WIDTH = 1024, HEIGHT = 768, CELL = 32, SIZE = 24 };

static SDL_Renderer *renderer;
static SDL_Texture *texture;
static int cells, sprites;

static void draw(int frame) {
  SDL_RenderClear(renderer);
  for (int i = 0; i < sprites; i++) {
    SDL_Rect source = {i % cells * CELL, i / cells % cells * CELL, CELL, CELL};
    SDL_FRect place = {500 + 490 * sin(i * 1.7 + frame * 0.02),
                       370 + 360 * sin(i * 2.9 + frame * 0.03), SIZE, SIZE};
    SDL_RenderCopyExF(renderer, texture, &source, &place, i + frame + 0.5, NULL, SDL_FLIP_NONE);
  }
}

static void run(int count) {
  for (int i = 0; i < count; i++) {
    draw(frames_drawn++);
    SDL_RenderPresent(renderer);
  }
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  int side = atoi(argv[3]);
  cells = side / CELL, sprites = atoi(argv[4]);
  SDL_SetHint(SDL_HINT_VIDEODRIVER, "x11");
  SDL_SetHint(SDL_HINT_RENDER_DRIVER, "opengl");
  SDL_SetHint(SDL_HINT_RENDER_BATCHING, "1");
  SDL_SetHint(SDL_HINT_RENDER_SCALE_QUALITY, "linear");
  if (SDL_Init(SDL_INIT_VIDEO)) return 1;
  SDL_Window *shown = SDL_CreateWindow("sprites", 0, 0, WIDTH, HEIGHT, SDL_WINDOW_OPENGL);
  renderer = SDL_CreateRenderer(shown, -1, SDL_RENDERER_ACCELERATED);
  SDL_SysWMinfo info;
  SDL_VERSION(&info.version);
  if (!renderer || !SDL_GetWindowWMInfo(shown, &info)) return 1;
  display = info.info.x11.display, window = info.info.x11.window;

  size_t size;
  texture = SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC, side, side);
  SDL_UpdateTexture(texture, NULL, read_file(argv[2], &size), 4 * side);
  SDL_SetTextureBlendMode(texture, SDL_BLENDMODE_BLEND);
  if (serve(run)) return 1;

  static unsigned char pixels[4 * WIDTH * HEIGHT];
  draw(0);
  SDL_RenderFlush(renderer);
  glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  fwrite(pixels, 1, sizeof pixels, stdout);
  return fflush(stdout);
}
