/*
 * Starts a command, clicks on its window, and prints the milliseconds from each click to the line
 * with which it reports its redraw: clicker CLICKS COMMAND. The line holds the window's XID.
 */
#include "window.h"
#include <X11/Xutil.h>
#include <unistd.h>

static void press(unsigned button) {
  XEvent event = {.xbutton = {.type = ButtonPress, .window = window, .button = button}};
  XSendEvent(display, window, False, ButtonPressMask, &event);
  XFlush(display);
}

static int turns_red(int red) {
  for (int tries = 0; tries < 1000; tries++, usleep(1000)) {
    XImage *image = XGetImage(display, window, 0, 0, 1, 1, AllPlanes, ZPixmap);
    int seen = (XGetPixel(image, 0, 0) & 0xffffff) != 0;
    XDestroyImage(image);
    if (seen == red) return 1;
  }
  return 0;
}

int main(int argc, char **argv) {
  char line[32];
  FILE *program = popen(argv[2], "r");
  display = XOpenDisplay(NULL);
  if (!display || !fgets(line, sizeof line, program)) return 1;
  window = strtoul(line, NULL, 10);
  int shown = 1;
  for (int click = 1; shown && click <= atoi(argv[1]); click++) {
    /* Long enough for the program to have gone to sleep. */
    usleep(5000);
    double start = now_ms();
    press(Button1);
    if (!fgets(line, sizeof line, program)) return 1;
    printf("%f\n", now_ms() - start);
    shown = turns_red(click % 2);
  }
  press(Button3);
  return pclose(program) || !shown;
}
