// Runs the command on the visitor's function, and survives that function's endless loops.
//
// Only ending a worker stops such a loop, and that ends the command too. So the command is run again,
// with the same seed, and is told at once that this question timed out. It then reports the input as it
// would any other.
import { type Invocation, type Run, Runner } from "./command.ts";

export const TIMEOUT_SECONDS = 2;
/** The command tries two tiny inputs besides, if the first one fails. */
const MOST_ENDLESS_QUESTIONS = 4;
/** Ticks are counted in place of reading a clock, so that a machine that slept accuses nobody. */
const TICKS_PER_SECOND = 4;

export class WatchedRuns {
  readonly #endless: string[] = [];

  constructor(
    private readonly code: string | undefined,
    private readonly signal: AbortSignal,
    private readonly onProgress: (line: string) => void,
  ) {}

  get metEndlessLoop(): boolean {
    return this.#endless.length > 0;
  }

  /** `invocation` is asked for each attempt. */
  async run(invocation: () => Invocation): Promise<Run> {
    while (this.#endless.length <= MOST_ENDLESS_QUESTIONS) {
      const run = await this.#attempt(invocation());
      if (run !== undefined) return run;
      this.onProgress("Your function did not return, and was stopped. Finding the input again…");
    }
    throw new Error(
      `Your function did not return, on other inputs each time. The last was:\n${this.#endless.at(-1) ?? ""}`,
    );
  }

  /** Each attempt has its own worker, since the code may change anything in it. */
  async #attempt(invocation: Invocation): Promise<Run | undefined> {
    const runner = new Runner();
    const stuck = new AbortController();
    let question: string | null = null;
    let ticks = 0;
    const watch = setInterval(() => {
      if (question === null || ++ticks !== TIMEOUT_SECONDS * TICKS_PER_SECOND + 1) return;
      this.#endless.push(question);
      stuck.abort();
    }, 1000 / TICKS_PER_SECOND);
    try {
      const program =
        this.code === undefined
          ? {}
          : { program: { kind: "function", code: this.code, endless: this.#endless } as const };
      return await runner.run(
        { ...invocation, ...program },
        {
          signal: AbortSignal.any([this.signal, stuck.signal]),
          onNews: (news) => {
            if ("progress" in news) this.onProgress(news.progress);
            else [question, ticks] = [news.asked, 0];
          },
        },
      );
    } catch (error) {
      if (this.signal.aborted || !stuck.signal.aborted) throw error;
      return undefined;
    } finally {
      clearInterval(watch);
      runner.worker.stop();
    }
  }
}
