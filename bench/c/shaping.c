/* HarfBuzz and FreeType at the jobs of ../suites/shaping.ts. Each prints its milliseconds, and the
 * advance of its text in ems.
 *   shaping shape FONT FILE   shapes each line of FILE, after a first pass to warm up
 *   shaping open FONT TEXT    opens FONT, and rasterises TEXT at 24 pixels */
#include "peer.h"
#include <ft2build.h>
#include FT_FREETYPE_H
#include <hb.h>

static double shape_lines(hb_font_t *font, const char *text, size_t size) {
  hb_buffer_t *buffer = hb_buffer_create();
  double advance = 0;
  for (const char *line = text, *end; (end = memchr(line, '\n', text + size - line)); line = end + 1) {
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_utf8(buffer, line, end - line, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(font, buffer, NULL, 0);
    unsigned length;
    hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(buffer, &length);
    for (unsigned i = 0; i < length; i++) advance += positions[i].x_advance;
  }
  hb_buffer_destroy(buffer);
  return advance / hb_face_get_upem(hb_font_get_face(font));
}

static double open_and_rasterise(const char *path, hb_buffer_t *characters) {
  FT_Library library;
  FT_Face face;
  if (FT_Init_FreeType(&library) || FT_New_Face(library, path, 0, &face)) exit(2);
  FT_Set_Pixel_Sizes(face, 0, 24);
  unsigned length;
  hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(characters, &length);
  double advance = 0;
  for (unsigned i = 0; i < length; i++) {
    if (FT_Load_Char(face, infos[i].codepoint, FT_LOAD_RENDER | FT_LOAD_NO_HINTING)) exit(2);
    advance += face->glyph->linearHoriAdvance / 65536.0 / 24;
  }
  FT_Done_FreeType(library);
  return advance;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  double start, advance;
  if (!strcmp(argv[1], "shape")) {
    size_t size;
    const char *text = read_file(argv[3], &size);
    hb_font_t *font = hb_font_create(hb_face_create(hb_blob_create_from_file(argv[2]), 0));
    shape_lines(font, text, size);
    start = now_ms();
    advance = shape_lines(font, text, size);
  } else {
    hb_buffer_t *characters = hb_buffer_create();
    hb_buffer_add_utf8(characters, argv[3], -1, 0, -1);
    start = now_ms();
    advance = open_and_rasterise(argv[2], characters);
  }
  printf("%f %f\n", now_ms() - start, advance);
  return 0;
}
