import assert from "node:assert/strict";
import { example, native, useBrowser, visit } from "./harness.js";

useBrowser();

const OUTPUT = "#lighten-output .cm-content";
const chain = (length) => `main = ${"a -> b : p(int). ".repeat(length)}end`;

visit("the page opens on Figure 1, lightened, with its answers, pictures and commands", async (visitor) => {
  await visitor.sees("#protocol", /The paper's Figure 1/);
  await visitor.sees(OUTPUT, /yes1\(str\)\. call l2/);
  assert.deepEqual(await visitor.answers(), ["Yes", "Yes", "Yes", "2.5 messages"]);
  const [before, after] = await visitor.pictures();
  assert.match(before, /no4\(\)/);
  assert.doesNotMatch(after, /no4\(\)/);
  await visitor.page.getByText("lightcheck lighten protocol.txt --algorithm paper > lightened.lgt").click();
  await visitor.page.locator("#lighten-output details").getByText('"removed": 3').waitFor();
});

visit("a stranded role is named and drawn, and safe strands none", async (visitor) => {
  await visitor.page.getByLabel("Examples").selectOption("A role is stranded");
  await visitor.settled();
  assert.deepEqual((await visitor.answers()).slice(0, 2), ["Yes", "No"]);
  await visitor.sees(".witness", /warehouse is stranded[^]*receive ship\(str\) from shop[^]*do nothing more/);
  assert.match((await visitor.pictures())[0], /warehouse must/);
  await visitor.choose("safe");
  assert.deepEqual((await visitor.answers()).slice(0, 2), ["Yes", "Yes"]);
});

visit("the paper's function loses order where faithful keeps it", async (visitor) => {
  await visitor.type(example("order.lgt"));
  assert.equal((await visitor.answers())[2], "No");
  await visitor.choose("faithful");
  assert.equal((await visitor.answers())[2], "Yes");
  await visitor.sees(OUTPUT, /hello\(\)/);
});

visit("safe refuses an input that is not projectable, and paper says that it was not", async (visitor) => {
  await visitor.type("a -> b : { p(). c -> a : x(int). end, q(). c -> a : y(int). end }");
  assert.deepEqual((await visitor.answers()).slice(1, 3), ["No, nor before", "Does not apply"]);
  await visitor.choose("safe");
  await visitor.sees("#lighten-output", /needs a protocol[^]*c is stranded/);
  assert.deepEqual(await visitor.answers(), []);
});

visit("steps are taken at the chosen site, and taken back", async (visitor) => {
  await visitor.choose("step by step");
  await visitor.press(/Site 1 req->store:no4/);
  await visitor.sees(OUTPUT, /no5\(\)\. end/);
  assert.equal((await visitor.answers())[0], "Yes");
  await visitor.press(/Site 1 req->issuer:no5/);
  await visitor.sees("#lighten-steps", /No site is left/);
  await visitor.sees("#lighten-output", /--site 1 > step1.lgt\s+lightcheck lighten step1.lgt --site 1/);
  await visitor.press("Take back step 2");
  await visitor.sees(OUTPUT, /no5\(\)/);
  await visitor.type(example("stranded.lgt"));
  await visitor.press(/Site 1 shop->warehouse:no/);
  await visitor.sees(".witness", /warehouse is stranded/);
});

visit("an error is marked at its place, and no old result stays", async (visitor) => {
  await visitor.type('main = a -> b : {\n  "😀"(). end, q(). wrong }');
  assert.equal(await visitor.text(".cm-lintRange-error"), "wrong");
  await visitor.sees("#lighten-output", /protocol.txt:2:20: error: free variable 'wrong'/);
  assert.deepEqual([await visitor.answers(), await visitor.pictures()], [[], []]);
  await visitor.type(example("gift.scr"));
  assert.equal(await visitor.text(".cm-lintRange-error"), "");
  assert.equal((await visitor.answers())[0], "Yes");
});

visit("a file is opened, unless it is no text or too long", async (visitor) => {
  const open = (buffer) =>
    visitor.page.locator("#file").setInputFiles({ name: "p.lgt", mimeType: "text/plain", buffer });
  await visitor.type("x -> y : mine(int). end");
  await open(Buffer.from("\ufeffé -> b : p(int). end", "utf16le"));
  await visitor.notice("p.lgt is in the editor");
  await visitor.settled();
  await visitor.sees(OUTPUT, /é -> b/);
  await visitor.press("Bring back my text");
  await open(Buffer.from([0x61, 0xc3, 0x28]));
  await visitor.notice("was not opened");
  await open(Buffer.from(chain(10_000)));
  await visitor.notice("100,000 characters");
  await visitor.sees(OUTPUT, /mine\(int\)/);
});

visit("names stay text, in pictures too", async (visitor) => {
  const name = '"<img src=x onerror=alert(1)>&amp;"';
  await visitor.type(`a -> b : { ${name}(). b -> ${name} : p(int). end, q(). end }`);
  await visitor.sees(".witness", /<img src=x onerror=alert\(1\)>&amp;/);
  for (const svg of await visitor.pictures()) assert.match(svg, /&lt;img src=x onerror=alert\(1\)&gt;&amp;amp;/);
  await visitor.press("Roles");
  await visitor.sees("#roles-cards h2", /<img src=x/);
  assert.equal(await visitor.page.locator('img:not([src^="data:"])').count(), 0);
});

visit("a large picture is left out, a long text refused, and the next run works", async (visitor) => {
  await visitor.type(chain(2000));
  assert.equal((await visitor.answers())[0], "Yes");
  await visitor.sees("#lighten-pictures", /picture is left out/);
  await visitor.startTyping(chain(6000));
  await visitor.notice("100,000 characters");
  await visitor.type(chain(1));
  assert.equal((await visitor.pictures()).length, 2);
});

const choices = (count) =>
  `global protocol P(role a, role b) { ${"choice at a { p(int) from a to b; } or { q(int) from a to b; } ".repeat(count)}}`;

visit("a short text with a huge result is refused at a stated limit", async (visitor) => {
  await visitor.type(choices(18));
  await visitor.sees("#lighten-output", /this page's limit/);
  await visitor.type(chain(1));
  assert.equal((await visitor.answers())[0], "Yes");
});

visit("a slow answer never replaces a newer one", async (visitor) => {
  await visitor.startTyping(choices(15));
  await visitor.page.waitForTimeout(100);
  await visitor.type("x -> y : newer(int). end");
  await visitor.page.waitForTimeout(1500);
  assert.equal(await visitor.text(OUTPUT), "main = x -> y : newer(int). end");
});

visit("the result is saved as the command writes it", async (visitor) => {
  for (const [button, format] of [
    [".lgt", "lgt"],
    ["Scribble", "scribble"],
    ["LaTeX", "latex"],
  ]) {
    const expected = native(["lighten", "protocol.txt", "--to", format], { "protocol.txt": example("gift.lgt") });
    assert.equal(await visitor.download(button), expected.stdout);
  }
  assert.match(await visitor.download("SVG"), /<svg[^]*call l2/);
});
