// Times the playground in Chromium. First run `scripts/playground --build` and `scripts/run --version`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { FOLDER, inWebAssembly, native, startBrowser, Visitor } from "../../tests/playground/harness.js";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** In the page: notes the time of each key, and of each complete result with its pictures. */
function watch() {
  addEventListener("keydown", () => (window.typedAt = performance.now()), true);
  const note = () => document.querySelector('#lighten[aria-busy="false"] img') && (window.shownAt = performance.now());
  new MutationObserver(note).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
}

const { browser, url, close } = await startBrowser();
const loads = [];
let visitor;
for (let round = 0; round < 5; round++) {
  await visitor?.page.context().close();
  visitor = new Visitor(await browser.newPage(), url);
  await visitor.page.addInitScript(watch);
  await visitor.open();
  loads.push(await visitor.page.evaluate(() => window.shownAt));
}

const edits = [];
await visitor.page.locator("#protocol").getByText("yes3").click();
for (let round = 0; round < 21; round++) {
  await visitor.page.keyboard.press("x");
  await visitor.settled();
  edits.push(await visitor.page.evaluate(() => window.shownAt - window.typedAt));
}

const args = ["fuzz", "--seed", "1", "--cases", "30000", "--jobs", "1", "--json"];
const ratios = [];
for (let round = 0; round < 3; round++) {
  const [inBrowser] = await inWebAssembly(visitor.page, [{ args }]);
  ratios.push(JSON.parse(native(args).stdout).seconds / JSON.parse(inBrowser.stdout).seconds);
}
await close();

const bytes = readdirSync(FOLDER).reduce((sum, name) => sum + gzipSync(readFileSync(join(FOLDER, name))).length, 0);
console.log(`folder, with gzip          ${(bytes / 1e6).toFixed(2)} MB`);
console.log(`first result, empty cache  ${median(loads).toFixed(0)} ms (slowest ${Math.max(...loads).toFixed(0)})`);
console.log(`an edit to Figure 1        ${median(edits).toFixed(0)} ms (slowest ${Math.max(...edits).toFixed(0)})`);
console.log(`fuzz, of native speed      ${(100 * median(ratios)).toFixed(0)}%`);
