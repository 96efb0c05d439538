import { messageOf } from "./dom.ts";
import type { Editor } from "./editor.ts";

const TYPING_PAUSE_MILLISECONDS = 50;

/** A view whose results follow its editors while it is shown. Only the newest update may show anything. */
export abstract class LiveView {
  #updating = new AbortController();

  constructor(
    private readonly section: HTMLElement,
    private readonly editors: readonly Editor[],
  ) {
    for (const editor of editors) editor.listeners.push(() => this.refresh(TYPING_PAUSE_MILLISECONDS));
  }

  /** Everything that it awaits must reject once the signal is aborted. */
  protected abstract update(signal: AbortSignal): Promise<void>;
  /** Shows the error in place of all results. */
  protected abstract fail(error: unknown): void;

  refresh(delay = 0): void {
    this.#updating.abort();
    if (this.section.hidden) return;
    const { signal } = (this.#updating = new AbortController());
    this.section.ariaBusy = "true";
    setTimeout(() => void this.#run(signal), delay);
  }

  async #run(signal: AbortSignal): Promise<void> {
    let errors = "";
    try {
      await this.update(signal);
    } catch (error) {
      if (!signal.aborted) this.fail(error);
      errors = messageOf(error);
    }
    if (signal.aborted) return;
    for (const editor of this.editors) editor.markErrors(errors);
    this.section.ariaBusy = "false";
  }
}
