import assert from "node:assert/strict";
import { example, useBrowser, visit } from "./harness.js";

useBrowser();

visit("each role has its local type and its machine", async (visitor) => {
  await visitor.press("Roles");
  assert.equal(await visitor.text("#roles-cards h2"), "req\nmap\nissuer\nstore");
  await visitor.sees("#roles-cards", /req \? req1\(str\)\. req ! \{ yes1\(str\)\. end, no1\(\)\. end \}/);
  const machines = await visitor.pictures();
  assert.equal(machines.length, 4);
  assert.match(machines[3], /req3/);
  assert.doesNotMatch(machines[3], /req1/);
});

visit("a role may have a name that is empty, or like an option", async (visitor) => {
  await visitor.press("Roles");
  await visitor.type('"--to" -> "" : p(). end');
  assert.equal((await visitor.pictures()).length, 1);
  await visitor.sees("#roles-cards", /without a name/);
});

visit("a role without a local type is told with its two traces, and bad input with its place", async (visitor) => {
  await visitor.press("Roles");
  await visitor.type("a -> b : { p(). b -> c : x(int). end, q(). end }");
  await visitor.sees("#roles-verdict", /Not projectable[^]*c is stranded[^]*a->b:p\(\)[^]*a->b:q\(\)/);
  assert.match((await visitor.pictures())[0], /#cc0000/);
  await visitor.type("a -> a : p(). end");
  await visitor.sees("#roles-verdict", /protocol.txt:1:\d+: error/);
  assert.deepEqual(await visitor.pictures(), []);
});

visit("Figure 1 and its lightening differ only under the strict semantics", async (visitor) => {
  await visitor.press("Compare");
  assert.deepEqual(await visitor.answers(), ["Same traces", "Same traces", "Different traces"]);
  await visitor.sees(
    ".answer.bad",
    /Only the first one allows req->map:req1\(str\) map->req:no1\(\) req->issuer:no5\(\)/,
  );
  assert.equal((await visitor.pictures()).length, 1);
});

visit("an edit names the roles whose code it breaks", async (visitor) => {
  await visitor.press("Compare");
  await visitor.type(example("stranded.lgt"));
  await visitor.press("Start from the first");
  assert.deepEqual(await visitor.answers(), ["Same traces", "Same traces", "Same traces"]);
  await visitor.type(example("stranded.lgt").replace("confirmed()", "later()"), "The edited protocol");
  await visitor.sees("#compare-results ul", /buyer breaks/);
  assert.doesNotMatch(await visitor.text("#compare-results ul"), /warehouse breaks/);
});

visit("an error is marked in the editor that has it", async (visitor) => {
  await visitor.press("Compare");
  await visitor.type("a -> b : p(). nowhere", "The edited protocol");
  assert.equal(await visitor.text("#edited .cm-lintRange-error"), "nowhere");
  assert.equal(await visitor.text("#protocol .cm-lintRange-error"), "");
  await visitor.sees("#compare-results", /cannot be compared/);
});
