// Serves build/playground on loopback, under a path of its own, and drives Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

export const ROOT = join(import.meta.dirname, "../..");
export const FOLDER = join(ROOT, "build/playground");
export const LIGHTCHECK = process.env.LIGHTCHECK ?? join(ROOT, "build/lightcheck");
const PATH = "/some/where/";
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".wasm": "application/wasm" };

export async function startBrowser() {
  const server = createServer((request, response) => {
    const file = join(FOLDER, request.url.slice(PATH.length) || "index.html");
    if (!request.url.startsWith(PATH) || !existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": TYPES[extname(file)] ?? "text/plain" }).end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { browser, url: `http://127.0.0.1:${server.address().port}${PATH}`, close };
}

export function example(name) {
  return readFileSync(join(ROOT, "examples", name), "utf8");
}

/** Runs the native command in a new folder that holds `files`. */
export function native(args, files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "playground-"));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const { status, stdout, stderr, error } = spawnSync(LIGHTCHECK, args, { cwd, encoding: "utf8", maxBuffer: 1e8 });
    assert.ifError(error);
    return { status, stdout, stderr };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Runs each of `runs`, which have `args` and `files`, in the page's own worker. */
export function inWebAssembly(page, runs) {
  return page.evaluate(async (runs) => {
    const module = await WebAssembly.compileStreaming(fetch("lightcheck.wasm"));
    const worker = new Worker("command_worker.js", { type: "module" });
    const replies = [];
    for (const { args, files = {} } of runs) {
      worker.postMessage({ module, args, files });
      const { reply, failure } = await new Promise(
        (resolve) => (worker.onmessage = ({ data }) => data.news || resolve(data)),
      );
      replies.push(reply ?? { stderr: failure });
    }
    worker.terminate();
    return replies;
  }, runs);
}

/** What a visitor can do and see. */
export class Visitor {
  constructor(page, url) {
    this.page = page;
    this.url = url;
  }

  async open(url = this.url) {
    await this.page.goto(url);
    await this.settled();
  }

  settled() {
    return this.page.waitForSelector('section:not([hidden]):is([aria-busy="false"], #test)');
  }

  async press(name) {
    await this.page.getByRole("button", { name, exact: typeof name === "string" }).click();
    await this.settled();
  }

  async choose(name) {
    await this.page.getByRole("radio", { name, exact: true }).check();
    await this.settled();
  }

  async startTyping(text, editor = "Your protocol") {
    await this.page.getByRole("textbox", { name: editor }).click();
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.page.keyboard.insertText(text);
  }

  async type(text, editor) {
    await this.startTyping(text, editor);
    await this.settled();
  }

  async run() {
    await this.press("Run");
    await this.page.getByRole("button", { name: "Run" }).waitFor();
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(name)]);
    return readFileSync(await download.path(), "utf8");
  }

  async text(selector) {
    return (await this.page.locator(selector).allInnerTexts()).join("\n");
  }

  async sees(selector, pattern) {
    assert.match(await this.text(selector), pattern);
  }

  /** Waits for a notice, since it may follow work that no section waits for. */
  notice(text) {
    return this.page.locator("#notice").getByText(text).waitFor();
  }

  answers() {
    return this.page.locator(".answer > strong:visible").allInnerTexts();
  }

  async pictures() {
    const sources = await this.page.locator("img:visible").evaluateAll((images) => images.map((image) => image.src));
    return sources.map((source) => decodeURIComponent(source.slice(source.indexOf(",") + 1)));
  }
}

let started;
export function useBrowser() {
  before(async () => (started = await startBrowser()));
  after(() => started.close());
}

/** A test with a new visitor. It also fails if the page throws, or asks another place for anything. */
export function visit(name, act, options = {}) {
  test(name, async () => {
    const context = await started.browser.newContext({
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    context.setDefaultTimeout(90_000);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("request", (request) => request.url().startsWith(started.url) || faults.push(request.url()));
    try {
      const visitor = new Visitor(await context.newPage(), started.url);
      await visitor.open();
      await act(visitor);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}
