import { preload } from "./preload.ts";

/**
 * Gives Xvfb's GLX a swap interval, and a screen of `hertz`. The wait for a retrace comes in the
 * swap, or as with Mesa on a GPU in the next clear.
 */
export function screenWithRetrace(hertz: number, waitsIn: "swap" | "clear") {
  return preload(
    ["glXQueryExtensionsString", "glXSwapIntervalEXT", "glXSwapBuffers", "glClear"],
    `static int interval;
    static struct timespec retrace;
    static void await_retrace(void) {
      while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &retrace, NULL));
    }
    static const char *my_glXQueryExtensionsString(Display *display, int screen) {
      static char all[8192];
      strcpy(all, REAL(glXQueryExtensionsString)(display, screen));
      return strcat(all, " GLX_EXT_swap_control");
    }
    static void my_glXSwapIntervalEXT(Display *display, GLXDrawable drawable, int wanted) {
      interval = wanted;
    }
    static void my_glXSwapBuffers(Display *display, GLXDrawable drawable) {
      REAL(glXSwapBuffers)(display, drawable);
      if (!interval) return;
      const long second = 1000000000, period = second / ${hertz};
      clock_gettime(CLOCK_MONOTONIC, &retrace);
      long next = ((retrace.tv_sec * second + retrace.tv_nsec) / period + 1) * period;
      retrace = (struct timespec){ next / second, next % second };
      if (${Number(waitsIn === "swap")}) await_retrace();
    }
    static void my_glClear(GLbitfield bits) {
      await_retrace();
      REAL(glClear)(bits);
    }`,
  );
}
