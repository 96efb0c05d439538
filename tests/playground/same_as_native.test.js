import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { example, FOLDER, inWebAssembly, native, ROOT, useBrowser, visit } from "./harness.js";

useBrowser();

const withoutTimes = (text) => text.replace(/"seconds": "?[\d.e+-]+"?/g, "");
const comparable = ({ status, stdout = "", stderr }) => ({ status, stdout: withoutTimes(stdout), stderr });

async function assertSame(visitor, runs) {
  const replies = await inWebAssembly(visitor.page, runs);
  for (const [index, { args, files }] of runs.entries()) {
    assert.deepEqual({ args, ...comparable(replies[index]) }, { args, ...comparable(native(args, files)) });
  }
}

function commandsOn(name, text) {
  return [
    ...["paper", "safe", "faithful"].map((algorithm) => `lighten ${name} --algorithm ${algorithm} --json`),
    ...["dot", "scribble", "latex"].map((format) => `lighten ${name} --to ${format}`),
    `project ${name} --to dot --json`,
    `verify ${name} --property default --property projectable --property order --json`,
    `experiment ${name} --json`,
    `equiv ${name} other.lgt --json`,
    `diff ${name} other.lgt --json`,
  ].map((line) => ({ args: line.split(" "), files: { [name]: text, "other.lgt": example("gift.lgt") } }));
}

visit("the examples give the same results", async (visitor) => {
  const names = readdirSync(join(ROOT, "examples")).filter((name) => /\.(lgt|scr)$/.test(name));
  assert.ok(names.length >= 9);
  await assertSame(
    visitor,
    names.flatMap((name) => commandsOn(name, example(name))),
  );
});

visit("text beyond ASCII is read alike", async (visitor) => {
  const texts = [
    'e\u0301 -> 買い手 : { "😀"(é). \u00a0 end, "\\u{301}\\u{0}\\u{200b}"(). é -> Ω : ٣(). end }',
    "買い手 → b : p(). ☃",
    "\ufeffa -> b : p(). \u0378",
  ];
  await assertSame(
    visitor,
    texts.flatMap((text) => commandsOn("p.lgt", text)),
  );
});

visit("seeded runs draw the same cases, and shrink them alike", async (visitor) => {
  const lines = [
    "fuzz --seed 1 --cases 3000",
    "fuzz --seed 18446744073709551615 --cases 1000 --algorithm safe",
    "fuzz --seed 3 --cases 1000 --algorithm faithful",
    "fuzz --seed 4 --cases 3 --size 5000 --exact-size",
    "fuzz --seed 5 --cases 300 --keep-going --property projectable --property order --property confluent --out saved",
    "fuzz --seed 6 --mutant hole-drops-continuation --out saved",
    "experiment --seed 7 --size 30 --repeats 5",
    "exhaust --size 2",
  ];
  await assertSame(
    visitor,
    lines.map((line) => ({ args: `${line} --json`.split(" ") })),
  );
});

test("the folder is at most 3.5 MB compressed", () => {
  const sizes = readdirSync(FOLDER).map((name) => gzipSync(readFileSync(join(FOLDER, name))).length);
  assert.ok(sizes.reduce((sum, size) => sum + size) <= 3.5e6);
});
