// Running lightcheck from the page.
import type { CommandNews, CommandReply, CommandRequest, Files, Program } from "../workers/messages.ts";
import { type Asking, WorkerClient } from "./worker_client.ts";

const MOST_SECONDS = 10;

export interface Invocation {
  readonly args: readonly string[];
  readonly files?: Files;
  readonly program?: Program;
  /** The file that later commands expect its output in. */
  readonly into?: string;
}

export interface Run extends CommandReply {
  readonly invocation: Invocation;
}

export interface JsonRun<Json> extends Run {
  readonly json: Json;
}

/** The command gave no result, and its standard error says why. */
export class Refusal extends Error {
  constructor(readonly run: Run) {
    super(run.stderr.trimEnd());
  }
}

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch("lightcheck.wasm");
  if (!response.ok) throw new Error("lightcheck.wasm could not be loaded. Try reloading the page.");
  // Compiling while loading needs a content type that not every server gives.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

const compiled = compile();

export class Runner {
  readonly worker = new WorkerClient<CommandRequest, CommandReply, CommandNews>("command_worker.js");

  async run(invocation: Invocation, asking: Asking<CommandNews>): Promise<Run> {
    const { args, files = {}, program } = invocation;
    return { invocation, ...(await this.worker.ask({ module: await compiled, args, files, program }, asking)) };
  }
}

/** For the results that follow the editor. No code of the visitor's runs in it. */
const runner = new Runner();
runner.worker.start();

export function withJson(invocation: Invocation): Invocation {
  return { ...invocation, args: [...invocation.args, "--json"] };
}

export function parsed<Json>(run: Run): JsonRun<Json> {
  if (run.stdout === "") throw new Refusal(run);
  return { ...run, json: JSON.parse(run.stdout) as Json };
}

export async function runForText(invocation: Invocation, signal: AbortSignal): Promise<Run> {
  const run = await runner.run(invocation, { signal, seconds: MOST_SECONDS });
  if (run.stdout === "") throw new Refusal(run);
  return run;
}

export async function runForJson<Json>(invocation: Invocation, signal: AbortSignal): Promise<JsonRun<Json>> {
  return parsed(await runForText(withJson(invocation), signal));
}

function shellWord(word: string): string {
  return /^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** As one would type it, so without `--json`. */
export function commandLine({ args, into }: Invocation): string {
  const words = args.filter((word) => word !== "--json").map(shellWord);
  return `lightcheck ${words.join(" ")}${into === undefined ? "" : ` > ${into}`}`;
}
