import type { FromWorker } from "./messages.ts";

/** Makes this worker answer each request, with any news on the way. */
export function serve<Request, Reply, News>(
  answer: (request: Request, tell: (news: News) => void) => Promise<Reply>,
): void {
  const send: (message: FromWorker<Reply, News>) => void = self.postMessage.bind(self);
  self.onmessage = (event: MessageEvent<Request>) => {
    answer(event.data, (news) => send({ news })).then(
      (reply) => send({ reply }),
      (error: unknown) => send({ failure: error instanceof Error ? error.message : String(error) }),
    );
  };
}
