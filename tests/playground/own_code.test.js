import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { native, ROOT, useBrowser, visit } from "./harness.js";

useBrowser();

const SUMMARY = "#test-summary";

function starter(name, from, to) {
  const code = readFileSync(join(ROOT, "src/playground/starters", name), "utf8");
  assert.ok(code.includes(from));
  return code.replace(from, to);
}

async function prepare(visitor, subject, code, cases = 300) {
  await visitor.press("Test your code");
  await visitor.choose(subject);
  await visitor.page.getByLabel("Protocols").fill(`${cases}`);
  if (code !== undefined) await visitor.type(code, "Your code");
}

visit("each function to start from holds", async (visitor) => {
  for (const subject of ["The paper's functions", "A projection", "A conjecture"]) {
    await prepare(visitor, subject);
    await visitor.run();
    assert.deepEqual(await visitor.answers(), ["It holds on 300 random protocols"]);
  }
});

visit("a fault in a step is shrunk and drawn, and opens in the editor", async (visitor) => {
  await prepare(visitor, "The paper's functions", starter("steps.js", "t.from, t.to", "t.to"));
  await visitor.run();
  await visitor.sees(SUMMARY, /Counterexample to as-defined[^]*Definition 3/);
  assert.equal((await visitor.pictures()).length, 1);
  const input = await visitor.text(`${SUMMARY} .cm-content`);
  assert.ok(input.split("->").length - 1 <= 4, input);
  await visitor.press("Open in the editor");
  assert.equal((await visitor.text("#protocol .cm-content")).trim(), input);
  assert.equal((await visitor.answers())[0], "Yes");
});

visit("the command that is shown finds the same fault in the saved file", async (visitor) => {
  await prepare(visitor, "A projection", starter("projection.js", "merge(left.next, right.next, role)", "left.next"));
  await visitor.run();
  await visitor.sees(SUMMARY, /lightcheck fuzz --seed 1 --cases 300 --contract project --under-test 'node mine.js'/);
  const args = [
    "fuzz",
    "--seed",
    "1",
    "--cases",
    "300",
    "--contract",
    "project",
    "--under-test",
    "node mine.js",
    "--out",
    "saved",
    "--json",
  ];
  const { stdout } = native(args, { "mine.js": await visitor.download("Save as mine.js") });
  assert.equal(await visitor.text(`${SUMMARY} .cm-content`), JSON.parse(stdout).counterexamples[0].input.trim());
});

visit("a false conjecture is refuted, and one about nothing is inconclusive", async (visitor) => {
  await prepare(visitor, "A conjecture", "function answer({ output }) { return output.declarations < 3; }");
  await visitor.run();
  await visitor.sees(SUMMARY, /Counterexample to check/);
  await visitor.type("function answer() { return null; }", "Your code");
  await visitor.run();
  assert.deepEqual(await visitor.answers(), ["Inconclusive"]);
});

visit("one of our properties fails for the paper's function, and holds for safe", async (visitor) => {
  await prepare(visitor, "One of our properties");
  await visitor.run();
  await visitor.sees(SUMMARY, /Counterexample to projectable/);
  assert.match((await visitor.pictures())[0], /must/);
  await visitor.choose("safe");
  await visitor.run();
  assert.deepEqual(await visitor.answers(), ["It holds on 300 random protocols"]);
});

visit("an exception and a syntax error show their lines", async (visitor) => {
  const marked = "#test-editor .cm-lintRange-error";
  await prepare(visitor, "The paper's functions", starter("steps.js", "return declare(t);", "return t.no.such;"));
  await visitor.run();
  await visitor.sees(SUMMARY, /threw an exception[^]*mine.js:19: TypeError/);
  await prepare(visitor, "A conjecture", "function answer() {\n  return missing;\n}");
  await visitor.run();
  await visitor.sees(SUMMARY, /mine.js:2: ReferenceError[^]*Open in the editor/);
  await visitor.sees(marked, /return missing/);
  await visitor.type("function answer() {\n\n  return 1 +* 2;\n}", "Your code");
  await visitor.run();
  await visitor.sees(SUMMARY, /syntax error, at line 3/);
});

visit("an endless loop is stopped, its input shown, and the next run works", async (visitor) => {
  await prepare(visitor, "A projection", starter("projection.js", "  try {", "  while (roles.length === 4);\n  try {"));
  await visitor.run();
  await visitor.sees(SUMMARY, /did not return[^]*main = /);
  await prepare(visitor, "A conjecture", "for (;;);");
  await visitor.run();
  await visitor.sees(SUMMARY, /timed out[^]*Open in the editor/);
  await visitor.press("Start again");
  await visitor.run();
  assert.deepEqual(await visitor.answers(), ["It holds on 300 random protocols"]);
});

visit("a long run shows its progress, and can be stopped", async (visitor) => {
  await prepare(visitor, "The paper's functions", undefined, 100_000_000);
  await visitor.press("Run");
  await visitor.page.getByText(/cases done/).waitFor();
  await visitor.press("Stop");
  await visitor.sees(SUMMARY, /Stopped, with no verdict/);
  await prepare(visitor, "The paper's functions", undefined, 50);
  await visitor.run();
  assert.deepEqual(await visitor.answers(), ["It holds on 50 random protocols"]);
});

visit("code survives a reload, and runs only when asked", async (visitor) => {
  const logged = [];
  visitor.page.on("console", (message) => logged.push(message.text()));
  await prepare(visitor, "A conjecture", 'console.log("ran"); function answer() { return true; }');
  await visitor.open();
  await visitor.sees("#test-editor", /"ran"/);
  await visitor.page.waitForTimeout(500);
  assert.ok(!logged.includes("ran"));
  await visitor.run();
  assert.ok(logged.includes("ran"));
});
