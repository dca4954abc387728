// A game in 2D. The pointer or the arrow keys move the paddle, and a click or Space serves.
import { createContext, Draw2D, gl, Texture } from "../mod.ts";

const [W, H, RADIUS, COLUMNS] = [800, 560, 8, 11];
const COLORS = ["#ff5d8f", "#ff8a5b", "#ffd166", "#5fe3a1", "#4cc9f0", "#a78bfa"];
using ctx = createContext({ title: "Breakout", width: W, height: H });
ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());
using draw = new Draw2D();

// Three texels, stretched, are the evening sky.
const data = Uint8Array.of(255, 140, 110, 84, 36, 110, 12, 10, 40);
using sky = new Texture({ width: 1, height: 3, format: gl.RGB, data });
const ridge = (seed: number, top: number) => [
  ...Array.from({ length: 21 }, (_, i) => [40 * i, top + 26 * Math.sin(seed * i * i + i)]),
  ...[[W, H], [0, H]],
];
const hills = [{ points: ridge(3, 450), color: "#6b2d6e" }, {
  points: ridge(8, 495),
  color: "#2b1648",
}];

const heart = Array.from({ length: 32 }, (_, i) => i * Math.PI / 16)
  .map((
    t,
  ) => [12 * Math.sin(t) ** 3, 4 * Math.cos(2 * t) - 10 * Math.cos(t) + 1.5 * Math.cos(3 * t)]);

const wall = () =>
  COLORS.flatMap((color, row) =>
    Array.from({ length: COLUMNS }, (_, i) => ({ x: 40 + 66 * i, y: 76 + 28 * row, color }))
  );
const ball = { x: 0, y: 0, dx: 0, dy: 0 };
const paddle = { x: W / 2, y: H - 40, w: 120 };
let sparks: { x: number; y: number; dx: number; dy: number; life: number; color: string }[] = [];
let trail: number[][] = [];
let [bricks, score, lives] = [wall(), 0, 3];

function launch(angle: number): void {
  const speed = Math.min(380 + score / 4, 700);
  [ball.dx, ball.dy] = [speed * Math.sin(angle), -speed * Math.cos(angle)];
}

function serve(): void {
  if (!lives) [bricks, score, lives] = [wall(), 0, 3];
  if (!ball.dy) launch(0.3);
}

function step(seconds: number): void {
  const steer = Number(ctx.keys.has("ArrowRight")) - Number(ctx.keys.has("ArrowLeft"));
  paddle.x = Math.min(Math.max(paddle.x + 640 * steer * seconds, paddle.w / 2), W - paddle.w / 2);
  for (const s of sparks) {
    s.x += s.dx * seconds, s.y += (s.dy += 600 * seconds) * seconds, s.life -= seconds;
  }
  if (!ball.dy) return void ([ball.x, ball.y, trail] = [paddle.x, paddle.y - RADIUS - 2, []]);
  [ball.x, ball.y] = [ball.x + ball.dx * seconds, ball.y + ball.dy * seconds];
  trail = [[ball.x, ball.y], ...trail.slice(0, 23)];
  if (Math.abs(ball.x - W / 2) > W / 2 - RADIUS) {
    ball.dx = Math.abs(ball.dx) * Math.sign(W / 2 - ball.x);
  }
  if (ball.y < RADIUS) ball.dy = Math.abs(ball.dy);
  const offset = (ball.x - paddle.x) / (paddle.w / 2 + RADIUS);
  if (Math.abs(offset) < 1 && Math.abs(ball.y - paddle.y) < RADIUS) launch(offset);
  if (ball.y > H + RADIUS) [ball.dy, lives] = [0, lives - 1];

  const hit = bricks.find(({ x, y }) =>
    Math.abs(ball.x - x - 30) < 38 && Math.abs(ball.y - y - 11) < 19
  );
  if (!hit) return;
  const [across, down] = [ball.x - hit.x - 30, ball.y - hit.y - 11];
  if (Math.abs(across) - 30 > Math.abs(down) - 11) ball.dx = Math.abs(ball.dx) * Math.sign(across);
  else ball.dy = Math.abs(ball.dy) * Math.sign(down);
  for (let i = 0; i < 16; i++) {
    const [dx, dy] = [360 * Math.random() - 180, 300 * Math.random() - 200];
    sparks.push({ x: hit.x + 4 * i, y: hit.y + 11, dx, dy, life: 0.8, color: hit.color });
  }
  [bricks, score] = [bricks.filter((brick) => brick !== hit), score + 10];
  if (!bricks.length) [bricks, ball.dy] = [wall(), 0];
}

// The court keeps its shape, in the middle of a window of any size.
const zoom = () => Math.min(ctx.width / W, ctx.height / H);
ctx.addEventListener("pointermove", ({ x }) => paddle.x = W / 2 + (x - ctx.width / 2) / zoom());
ctx.addEventListener("pointerdown", serve);
ctx.addEventListener("keydown", ({ code }) => code === "Space" && serve());

await ctx.run(({ time, delta }) => {
  // Short steps keep the ball from passing through a brick.
  const seconds = Math.min(delta, 0.1), steps = Math.ceil(seconds * 240) || 1;
  for (let i = 0; i < steps; i++) step(seconds / steps);
  sparks = sparks.filter(({ life }) => life > 0);

  draw.reset();
  draw.translate((ctx.width - W * zoom()) / 2, (ctx.height - H * zoom()) / 2);
  draw.scale(zoom());
  draw.clip({ w: W, h: H });
  draw.sprite(sky, { w: W, h: H });
  for (let i = 1; i < 90; i++) {
    const color = [1, 1, 1, 0.45 + 0.35 * Math.sin(2 * time + i)];
    draw.circle({ x: i * i * 73 % W, y: i * 131 % 380, radius: 0.7 + i % 3 * 0.4, color });
  }
  for (const radius of [120, 96, 76]) draw.circle({ x: 590, y: 440, radius, color: "#ffd9a022" });
  draw.circle({ x: 590, y: 440, radius: 60, color: "#ffe3b0" });
  for (const hill of hills) draw.polygon(hill);
  for (const { x, y, color } of bricks) {
    draw.rect({ x, y, w: 60, h: 22, radius: 6, color });
    draw.rect({ x: x + 5, y: y + 3, w: 50, h: 5, radius: 3, color: "#fff5" });
  }
  for (const { x, y, life, color } of sparks) {
    draw.rect({ x, y, w: 12 * life, h: 12 * life, rotation: 500 * life, color });
  }
  draw.line({ points: trail, width: 10, cap: "round", join: "round", color: "#fff3" });
  draw.circle({ x: ball.x, y: ball.y, radius: RADIUS });
  const { x, y, w } = paddle;
  draw.rect({
    x: x - w / 2,
    y,
    w,
    h: 16,
    radius: 8,
    color: "#00f5d4",
    outline: "#fff",
    outlineWidth: 2,
  });
  draw.text(`Score ${score}`, { x: 40, y: 24 });
  for (let i = 0; i < lives; i++) {
    draw.polygon({
      points: heart.map(([x, y]) => [W - 52 - 32 * i + x!, 38 + y!]),
      color: COLORS[0],
    });
  }
  const hint = lives ? "Click or press Space to serve" : "Game over. Click to play again";
  if (!ball.dy) draw.text(hint, { x: W / 2, y: 290, xAlign: "center", size: 28 });
});
