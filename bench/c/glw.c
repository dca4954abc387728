/* A grid of libGLw's areas, which all redraw in another colour at a click: glw SIDE COLUMNS. */
#include <X11/Shell.h>
#include <X11/StringDefs.h>
#include <stdio.h>
#include <stdlib.h>
/* Its header needs Xt's types, and with GL's own GLAPI would define the class and not declare it. */
#include <GL/glx.h>
#undef GLAPI
#define GLAPI extern
#include <GL/GLwDrawA.h>

static Widget areas[64];
static GLXContext contexts[64];
static int count, exposed, clicks;

static void draw(int i) {
  GLwDrawingAreaMakeCurrent(areas[i], contexts[i]);
  glClearColor(clicks % 2, 0, 0, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  glRectf(-0.5f, -0.5f, 0.5f, 0.5f);
  GLwDrawingAreaSwapBuffers(areas[i]);
}

static void report(void) {
  XFlush(XtDisplay(areas[0]));
  printf("%lu\n", XtWindow(areas[0]));
  fflush(stdout);
}

static void ginit(Widget area, XtPointer index, XtPointer call) {
  XVisualInfo *visual;
  XtVaGetValues(area, GLwNvisualInfo, &visual, NULL);
  contexts[(long)index] = glXCreateContext(XtDisplay(area), visual, NULL, True);
}

static void expose(Widget area, XtPointer index, XtPointer call) {
  draw((long)index);
  if (++exposed == count) report();
}

static void input(Widget area, XtPointer index, XtPointer call) {
  if (((GLwDrawingAreaCallbackStruct *)call)->event->xbutton.button != Button1) exit(0);
  clicks++;
  for (int i = 0; i < count; i++) draw(i);
  report();
}

int main(int argc, char **argv) {
  int side = atoi(argv[1]), columns = atoi(argv[2]), cell = side / columns;
  XtAppContext app;
  Widget shell = XtVaOpenApplication(&app, "Glw", NULL, 0, &argc, argv, NULL,
                                     applicationShellWidgetClass, NULL);
  Widget grid = XtVaCreateManagedWidget("grid", compositeWidgetClass, shell, XtNwidth, side,
                                        XtNheight, side, NULL);
  count = columns * columns;
  for (long i = 0; i < count; i++) {
    areas[i] = XtVaCreateManagedWidget("area", glwDrawingAreaWidgetClass, grid, GLwNrgba, True,
                                       GLwNdoublebuffer, True, XtNx, i % columns * cell, XtNy,
                                       i / columns * cell, XtNwidth, cell, XtNheight, cell,
                                       XtNborderWidth, 0, NULL);
    XtAddCallback(areas[i], GLwNginitCallback, ginit, (XtPointer)i);
    XtAddCallback(areas[i], GLwNexposeCallback, expose, (XtPointer)i);
    XtAddCallback(areas[i], GLwNinputCallback, input, NULL);
  }
  XtRealizeWidget(shell);
  XtAppMainLoop(app);
}
