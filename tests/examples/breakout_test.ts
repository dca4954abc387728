import type { Image } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { startDesktop } from "../support/x11.ts";
import { startExample } from "./runner.ts";

/** The columns in which a row of the picture has a colour. */
function columnsOf(image: Image, y: number, color: number[]): number[] {
  const all = Array.from({ length: image.width }, (_, x) => x);
  return all.filter((x) => color.every((part, i) => Math.abs(image.pixel(x, y)[i]! - part) < 8));
}

Deno.test("the game is played with the keys and the pointer", async () => {
  await using desktop = await startDesktop();
  await using game = await startExample(desktop, "17_breakout", false);
  const paddleAt = (x: number) =>
    game.waitFor(async () => {
      const columns = columnsOf(await desktop.screenshot(game.xid), 528, [0, 245, 212]);
      return Math.abs((columns[0]! + columns.at(-1)!) / 2 - x) < 3;
    }, `paddle at ${x}`);
  const lowestBricks = async () =>
    columnsOf(await desktop.screenshot(game.xid), 230, [167, 139, 250]).length;

  await desktop.xdotool("mousemove", "--window", game.xid, 300, 400);
  await paddleAt(300);
  await desktop.xdotool("keydown", "Left");
  await paddleAt(60);
  await desktop.xdotool("keyup", "Left");

  const whole = await lowestBricks();
  assert.ok(whole > 600);
  await desktop.xdotool("key", "space");
  await game.waitFor(async () => await lowestBricks() < whole - 40, "broken brick");
  assert.deepEqual(await game.quit(), { code: 0, stderr: "" });
});
