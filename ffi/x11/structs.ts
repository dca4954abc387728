/**
 * Xlib's structs, under C's names. A test holds each offset and size against the headers.
 *
 * @module
 */
import { Struct } from "../struct.ts";

/** Bytes in the `XEvent` union. */
export const X_EVENT_BYTES = 192;

const EVENT = { type: "int", serial: "long", send_event: "int", display: "pointer" } as const;
const RECTANGLE = { x: "int", y: "int", width: "int", height: "int" } as const;
const POINTER_EVENT = {
  ...EVENT,
  window: "long",
  root: "long",
  subwindow: "long",
  time: "long",
  x: "int",
  y: "int",
  x_root: "int",
  y_root: "int",
} as const;

export const XAnyEvent = new Struct({ ...EVENT, window: "long" });

export const XKeyEvent = new Struct({
  ...POINTER_EVENT,
  state: "uint",
  keycode: "uint",
  same_screen: "int",
});

export const XButtonEvent = new Struct({
  ...POINTER_EVENT,
  state: "uint",
  button: "uint",
  same_screen: "int",
});

export const XMotionEvent = new Struct({
  ...POINTER_EVENT,
  state: "uint",
  is_hint: "char",
  same_screen: "int",
});

export const XCrossingEvent = new Struct({
  ...POINTER_EVENT,
  mode: "int",
  detail: "int",
  same_screen: "int",
  focus: "int",
  state: "uint",
});

export const XFocusChangeEvent = new Struct({
  ...EVENT,
  window: "long",
  mode: "int",
  detail: "int",
});

export const XExposeEvent = new Struct({ ...EVENT, window: "long", ...RECTANGLE, count: "int" });

export const XConfigureEvent = new Struct({
  ...EVENT,
  event: "long",
  window: "long",
  ...RECTANGLE,
  border_width: "int",
  above: "long",
  override_redirect: "int",
});

/** Map and unmap events start the same way. */
export const XDestroyWindowEvent = new Struct({ ...EVENT, event: "long", window: "long" });

export const XPropertyEvent = new Struct({
  ...EVENT,
  window: "long",
  atom: "long",
  time: "long",
  state: "int",
});

const SELECTION = {
  requestor: "long",
  selection: "long",
  target: "long",
  property: "long",
  time: "long",
} as const;

export const XSelectionRequestEvent = new Struct({ ...EVENT, owner: "long", ...SELECTION });

export const XSelectionEvent = new Struct({ ...EVENT, ...SELECTION });

export const XClientMessageEvent = new Struct({
  ...EVENT,
  window: "long",
  message_type: "long",
  format: "int",
  "data.l[0]": "long",
  "data.l[1]": "long",
  "data.l[2]": "long",
  "data.l[3]": "long",
  "data.l[4]": "long",
});

export const XErrorEvent = new Struct({
  type: "int",
  display: "pointer",
  resourceid: "long",
  serial: "long",
  error_code: "char",
  request_code: "char",
  minor_code: "char",
});

export const XVisualInfo = new Struct({
  visual: "pointer",
  visualid: "long",
  screen: "int",
  depth: "int",
  class: "int",
  red_mask: "long",
  green_mask: "long",
  blue_mask: "long",
  colormap_size: "int",
  bits_per_rgb: "int",
});

export const XSetWindowAttributes = new Struct({
  background_pixmap: "long",
  background_pixel: "long",
  border_pixmap: "long",
  border_pixel: "long",
  bit_gravity: "int",
  win_gravity: "int",
  backing_store: "int",
  backing_planes: "long",
  backing_pixel: "long",
  save_under: "int",
  event_mask: "long",
  do_not_propagate_mask: "long",
  override_redirect: "int",
  colormap: "long",
  cursor: "long",
});

export const XWindowAttributes = new Struct({
  ...RECTANGLE,
  border_width: "int",
  depth: "int",
  visual: "pointer",
  root: "long",
  class: "int",
  bit_gravity: "int",
  win_gravity: "int",
  backing_store: "int",
  backing_planes: "long",
  backing_pixel: "long",
  save_under: "int",
  colormap: "long",
  map_installed: "int",
  map_state: "int",
  all_event_masks: "long",
  your_event_mask: "long",
  do_not_propagate_mask: "long",
  override_redirect: "int",
  screen: "pointer",
});

export const XSizeHints = new Struct({
  flags: "long",
  ...RECTANGLE,
  min_width: "int",
  min_height: "int",
  max_width: "int",
  max_height: "int",
  width_inc: "int",
  height_inc: "int",
  "min_aspect.x": "int",
  "min_aspect.y": "int",
  "max_aspect.x": "int",
  "max_aspect.y": "int",
  base_width: "int",
  base_height: "int",
  win_gravity: "int",
});

export const XWMHints = new Struct({
  flags: "long",
  input: "int",
  initial_state: "int",
  icon_pixmap: "long",
  icon_window: "long",
  icon_x: "int",
  icon_y: "int",
  icon_mask: "long",
  window_group: "long",
});

export const XColor = new Struct({
  pixel: "long",
  red: "ushort",
  green: "ushort",
  blue: "ushort",
  flags: "char",
  pad: "char",
});

export const XRRMonitorInfo = new Struct({
  name: "long",
  primary: "int",
  automatic: "int",
  noutput: "int",
  ...RECTANGLE,
  mwidth: "int",
  mheight: "int",
  outputs: "pointer",
});

export const XrmValue = new Struct({ size: "uint", addr: "pointer" });

export const XkbDescRec = new Struct({
  dpy: "pointer",
  flags: "ushort",
  device_spec: "ushort",
  min_key_code: "char",
  max_key_code: "char",
  ctrls: "pointer",
  server: "pointer",
  map: "pointer",
  indicators: "pointer",
  names: "pointer",
  compat: "pointer",
  geom: "pointer",
});

function longs(name: string, length: number): Record<`${string}]`, "long"> {
  return Object.fromEntries(Array.from({ length }, (_, index) => [`${name}[${index}]`, "long"]));
}

export const XkbNamesRec = new Struct({
  keycodes: "long",
  geometry: "long",
  symbols: "long",
  types: "long",
  compat: "long",
  ...longs("vmods", 16),
  ...longs("indicators", 32),
  ...longs("groups", 4),
  keys: "pointer",
  key_aliases: "pointer",
  radio_groups: "pointer",
  phys_symbols: "long",
  num_keys: "char",
  num_key_aliases: "char",
  num_rg: "ushort",
});
