import { App, Camera, createContext, DrawingArea, Shell } from "../../../mod.ts";
import { assert, assertClose, until } from "../../support/assert.ts";
import { type Desktop, startDesktop } from "../../support/x11.ts";

function drag({ xdotool }: Desktop, xid: number, button: number, x: number, y: number) {
  const moves = `mousedown ${button} mousemove_relative -- ${x} ${y} mouseup ${button}`;
  return xdotool("mousemove", "--window", xid, 50, 50, ...moves.split(" "));
}

Deno.test("on a context, drags and the wheel move a camera until the orbit ends", async () => {
  await using desktop = await startDesktop();
  using ctx = createContext({ display: desktop.name, width: 400, height: 100 });
  const [camera, other] = [new Camera({ fov: 90 }), new Camera()];
  const orbit = camera.orbit(ctx);
  other.orbit(ctx);
  const moved = (test: () => boolean) => until(() => (ctx.pollEvents(), test()));
  await drag(desktop, ctx.xid!, 1, 225, 0);
  await moved(() => camera.position[0] < -4.99);
  await drag(desktop, ctx.xid!, 3, 0, 20);
  await moved(() => camera.target[1] > 1.99);
  await desktop.xdotool("click", 4);
  await moved(() => camera.position[0] > -4.99);
  assertClose(camera.position, [-5 / 1.15, 2, 0]);
  orbit.close();
  await desktop.xdotool("click", 5);
  await moved(() => other.position[0] < -4.99);
  assertClose(camera.position, [-5 / 1.15, 2, 0]);
});

Deno.test("on a widget, a drag moves a camera and has the widget drawn again", async () => {
  await using desktop = await startDesktop();
  using app = new App({ display: desktop.name });
  const shell = new Shell(app);
  const area = new DrawingArea(shell, { width: 200, height: 200 });
  const camera = new Camera();
  using _ = camera.orbit(area);
  const heights: number[] = [];
  area.addEventListener("expose", () => heights.push(camera.position[1]));
  shell.realize();
  const running = app.run();
  await until(() => heights.length);
  await drag(desktop, area.xid!, 1, 0, 75);
  await until(() => heights.at(-1)! > 2.49);
  assert.equal(heights[0], 0);
  app.close();
  await running;
});
