import type { FromWorker } from "../workers/messages.ts";

/** A request that nobody wants any more may run on for this long, which saves starting a new worker. */
const GRACE_MILLISECONDS = 200;

export interface Asking<News> {
  readonly signal: AbortSignal;
  readonly seconds?: number;
  readonly onNews?: (news: News) => void;
}

/** Puts one request at a time to a worker. A worker that fails or takes too long is replaced. */
export class WorkerClient<Request, Reply, News = never> {
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly script: string) {}

  start(): Worker {
    return (this.#worker ??= new Worker(this.script, { type: "module" }));
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  /** Never gives a reply once the signal is aborted. */
  async ask(request: Request, asking: Asking<News>): Promise<Reply> {
    const turn = this.#queue.then(() => this.#exchange(request, asking));
    this.#queue = turn.catch(() => undefined);
    const reply = await turn;
    asking.signal.throwIfAborted();
    return reply;
  }

  async #exchange(request: Request, { signal, seconds, onNews }: Asking<News>): Promise<Reply> {
    signal.throwIfAborted();
    const worker = this.start();
    const listening = new AbortController();
    const timers: number[] = [];
    try {
      return await new Promise<Reply>((resolve, reject) => {
        const fail = (why: string): void => {
          this.stop();
          reject(new Error(why));
        };
        const failAfter = (milliseconds: number, why: string): void => {
          timers.push(setTimeout(fail, milliseconds, why));
        };
        const receive = ({ data }: MessageEvent<FromWorker<Reply, News>>): void => {
          if ("reply" in data) resolve(data.reply);
          else if ("failure" in data) fail(data.failure);
          else if (!signal.aborted) onNews?.(data.news);
        };
        const options = { signal: listening.signal };
        worker.addEventListener("message", receive, options);
        worker.addEventListener(
          "error",
          () => fail(`${this.script} could not be run. Try reloading the page.`),
          options,
        );
        signal.addEventListener("abort", () => failAfter(GRACE_MILLISECONDS, "Stopped."), options);
        if (seconds !== undefined) {
          failAfter(
            seconds * 1000,
            `This took over ${seconds} seconds, which is this page's limit. The command has none.`,
          );
        }
        worker.postMessage(request);
      });
    } finally {
      listening.abort();
      timers.forEach(clearTimeout);
    }
  }
}
