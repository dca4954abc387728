import { assert } from "../support/assert.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { run } from "../support/process.ts";

const HARNESS = `const harness = window.parent.webglTestHarness;
function check(success, message = "it holds") { harness.reportResults("", success, message); }
function finish() { harness.notifyFinished(""); }`;

const page = (script: string) =>
  `<html><head><script src="../../harness.js"></script></head><body onload="start()">
  <canvas id="view" width="4" height="2"></canvas><script type="text/not-javascript">not a script</script>
  <script>async function start() { ${script} }</script></body></html>`;

/** Each page's script, and the status that it must get. */
const PAGES: Record<string, [script: string, status: string]> = {
  pass: [
    `const gl = document.getElementById("view").getContext("webgl");
    const request = new XMLHttpRequest();
    request.open("GET", "../../harness.js", false);
    request.send();
    check(gl.canvas === view && gl.drawingBufferWidth === 4);
    check(request.responseText.startsWith("const harness"));
    check(view.parentNode === document.body);
    finish();`,
    "pass",
  ],
  rectangles: [
    `const context = view.getContext("2d");
    context.fillStyle = "rgb(1, 2, 3)";
    context.fillRect(1, 1, 9, 9);
    check(context.getImageData(0, 1, 2, 1).data.join() === "0,0,0,0,1,2,3,255");
    finish();`,
    "pass",
  ],
  skip: [`check(true, "No EXT_none support -- this is legal"); finish()`, "skip"],
  fail: [`check(true); check(false); finish()`, "fail"],
  empty: [`finish()`, "fail"],
  throws: [`check(true); setTimeout(finish, 50); null.x`, "fail"],
  unfinished: [`check(true)`, "fail"],
  signal: [`Deno.UnsafePointerView.getCString(Deno.UnsafePointer.create(8n))`, "crash"],
  drawing: [`view.getContext("2d").fillText("a", 0, 0)`, "apart"],
  video: [`document.createElement("video").play()`, "apart"],
};

async function runSuite(scripts: Record<string, string>, lines: string[], args: string[] = []) {
  using dir = tempDir({
    "harness.js": HARNESS,
    "00_test_list.txt": "// comment\nconformance/a/00_test_list.txt\nmissing/00_test_list.txt",
    "conformance/a/00_test_list.txt": lines.join("\r\n"),
  });
  for (const [name, script] of Object.entries(scripts)) {
    dir.write(`conformance/a/${name}.html`, page(script));
  }
  const json = `${dir.path}/results.json`;
  const tool = ["run", "-qA", `${ROOT}tools/conformance.ts`, dir.path, "--json", json, ...args];
  const { code, stdout } = await run(Deno.execPath(), tool);
  const results: { path: string; status: string }[] = JSON.parse(Deno.readTextFileSync(json));
  const statuses = results.map(({ path, status }) => [path.match(/(\w+)\.html/)![1], status]);
  return { code, stdout, statuses };
}

Deno.test("the conformance runner judges each listed page, and counts them by folder", async () => {
  const pages = Object.entries(PAGES);
  const scripts = Object.fromEntries(pages.map(([name, [script]]) => [name, script]));
  const { code, stdout, statuses } = await runSuite({ ...scripts, new: "", old: "", fuzz: "" }, [
    ...pages.map(([name]) => `--min-version 1.0.2 ${name}.html`),
    ...["--min-version 1.0.10 new.html", "--max-version 1.0.3 old.html", "fuzz.html", "gone.html"],
  ]);
  assert.deepEqual(statuses, pages.map(([name, [, status]]) => [name, status]));
  assert.match(stdout.replaceAll(" ", ""), /\|\*\*WebGL1\*\*\|8\|3\|1\|4\|1\|0\|37.5%\|2\|/);
  assert.match(stdout, /^- conformance\/a\/signal.html \(crash\)$/m);
  assert.equal(code, 1);
});

Deno.test("the conformance runner ends a page that hangs", async () => {
  const { statuses } = await runSuite({ hang: "for (;;);" }, ["hang.html"], ["--timeout", "1"]);
  assert.deepEqual(statuses, [["hang", "timeout"]]);
});
