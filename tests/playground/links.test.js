import assert from "node:assert/strict";
import { deflateSync, inflateSync } from "node:zlib";
import { useBrowser, visit } from "./harness.js";

useBrowser();

const MINE = "x -> y : mine(int). end";
const hashOf = (json) => `#protocol=${deflateSync(JSON.stringify(json)).toString("base64url")}`;

async function copyLink(visitor) {
  await visitor.press("Copy link");
  await visitor.notice("copied");
  return visitor.page.evaluate(() => navigator.clipboard.readText());
}

visit("a link holds the protocol and the algorithm, and what it replaces can be brought back", async (visitor) => {
  await visitor.type("é -> b : linked(int). end");
  await visitor.choose("safe");
  const link = await copyLink(visitor);
  await visitor.type(MINE);
  await visitor.choose("paper");
  await visitor.page.goto("about:blank");
  await visitor.open(link);
  await visitor.notice("The link's protocol");
  await visitor.settled();
  await visitor.sees("#lighten-output", /é -> b : linked[^]*--algorithm safe/);
  await visitor.press("Bring back my text");
  await visitor.open();
  await visitor.sees("#protocol", /mine\(int\)/);
});

visit("a link carries no code, either way", async (visitor) => {
  await visitor.press("Test your code");
  await visitor.type("function answer() { return 'secret'; }", "Your code");
  await visitor.press("Lighten");
  const packed = (await copyLink(visitor)).split("#protocol=")[1];
  assert.deepEqual(Object.keys(JSON.parse(inflateSync(Buffer.from(packed, "base64url")))), [
    "protocol",
    "view",
    "algorithm",
  ]);
  await visitor.open(visitor.url + hashOf({ protocol: MINE, view: "test", code: "planted", "steps.js": "planted" }));
  await visitor.page.locator("#lighten-output").getByText("mine").waitFor();
  assert.doesNotMatch(await visitor.page.evaluate(() => JSON.stringify(localStorage)), /planted/);
});

visit("a damaged link gets a message, and loses nothing", async (visitor) => {
  await visitor.type(MINE);
  const good = hashOf({ protocol: "a -> b : other(int). end" });
  const damaged = [good.slice(0, -4), `${good.slice(0, 30)}A${good.slice(31)}`, "#protocol=%%", "#proto"];
  for (const hash of [...damaged, hashOf({ protocol: 1 }), hashOf(null), hashOf({ protocol: " ".repeat(5e7) })]) {
    await visitor.open(visitor.url + hash);
    await visitor.notice("This link is damaged");
    await visitor.press("Close");
    await visitor.sees("#protocol", /mine\(int\)/);
  }
});
