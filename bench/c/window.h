/* What every C peer needs: a clock, and the window and context that createContext gives. */
#pragma once
#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static Display *display;
static Window window;

static inline double now_ms(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e3 + t.tv_nsec / 1e6;
}

static inline void open_window(int width, int height) {
  int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_GREEN_SIZE, 8,
                  GLX_BLUE_SIZE, 8, GLX_ALPHA_SIZE, 8, GLX_DEPTH_SIZE, 24, None};
  display = XOpenDisplay(NULL);
  XVisualInfo *visual = display ? glXChooseVisual(display, DefaultScreen(display), wanted) : NULL;
  if (!visual) {
    fputs("no display, or no visual\n", stderr);
    exit(1);
  }
  Window root = DefaultRootWindow(display);
  XSetWindowAttributes attributes;
  attributes.colormap = XCreateColormap(display, root, visual->visual, AllocNone);
  attributes.border_pixel = 0;
  window = XCreateWindow(display, root, 0, 0, width, height, 0, visual->depth, InputOutput,
                         visual->visual, CWColormap | CWBorderPixel, &attributes);
  XMapWindow(display, window);
  glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
}
