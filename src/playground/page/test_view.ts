import { javascriptLanguage } from "@codemirror/lang-javascript";
import conjecture from "../starters/conjecture.js" with { type: "text" };
import mainLoop from "../starters/main_loop.js" with { type: "text" };
import projection from "../starters/projection.js" with { type: "text" };
import steps from "../starters/steps.js" with { type: "text" };
import { CODE_FILE } from "../workers/messages.ts";
import { Choice } from "./choice.ts";
import { parsed, withJson } from "./command.ts";
import { byId, messageOf, notify } from "./dom.ts";
import { Editor } from "./editor.ts";
import { download } from "./files.ts";
import { ALGORITHMS } from "./lighten_view.ts";
import { body, hint } from "./pieces.ts";
import type { Searched } from "./results.ts";
import {
  withoutResult,
  type Open,
  PICTURE_FILE,
  type Report,
  withCounterexample,
  withoutCounterexample,
} from "./test_report.ts";
import { TIMEOUT_SECONDS, WatchedRuns } from "./watched_run.ts";

const SHELL_COMMAND = `node ${CODE_FILE}`;
const SAVED_FOLDER = "saved";

const SUBJECTS = {
  steps: {
    label: "The paper's functions",
    hint: "Each answer is held to Definitions 2 and 3, and to the theorem. Try deleting “t.from, ” in step.",
  },
  projection: {
    label: "A projection",
    hint: "Each local type must do what the protocol asks of its role. Try letting merge keep only the left side.",
  },
  conjecture: {
    label: "A conjecture",
    hint: "Your claim is asked about each protocol and its lightening. Try a stronger one.",
  },
  ours: { label: "One of our properties", hint: "No code is needed. Some of these fail: see which, and why." },
} as const;

const STARTERS = {
  steps: { code: steps, options: ["--contract", "steps", "--under-test", SHELL_COMMAND] },
  projection: { code: projection, options: ["--contract", "project", "--under-test", SHELL_COMMAND] },
  conjecture: { code: conjecture, options: ["--check", SHELL_COMMAND] },
} as const;

const PROPERTIES = {
  projectable: { label: "projectable", hint: "If each role could always tell what to do next, it still can." },
  order: { label: "order", hint: "No role can act earlier than it could before." },
  confluent: { label: "confluent", hint: "The result does not depend on the order in which messages are erased." },
  "only-dismissals": {
    label: "only-dismissals",
    hint: "Each erased message only called off work, and the new sessions cost no more than is saved.",
  },
  soundness: { label: "soundness", hint: "The paper's Theorem 1: the traces stay the same." },
  "soundness-unfolded": { label: "soundness-unfolded", hint: "The traces stay the same inside loops too." },
  lemma: { label: "lemma", hint: "The paper's Lemma 1: taking a role out keeps the traces." },
} as const;

type Starter = keyof typeof STARTERS;

function codeEditor(starter: Starter): Editor {
  return new Editor({
    file: `${starter}.js`,
    label: "Your code",
    initial: STARTERS[starter].code,
    language: javascriptLanguage,
  });
}

/** Nothing here runs until the visitor presses Run. */
export class TestView {
  readonly #subject = new Choice("subject", SUBJECTS);
  readonly #property = new Choice("property", PROPERTIES);
  readonly #algorithm = new Choice("tested", ALGORITHMS);
  readonly #editors = {
    steps: codeEditor("steps"),
    projection: codeEditor("projection"),
    conjecture: codeEditor("conjecture"),
  };
  #running: AbortController | undefined;

  constructor(private readonly open: Open) {
    for (const choice of [this.#subject, this.#property, this.#algorithm]) choice.onChange = () => this.#showSubject();
    byId("test-form").onsubmit = (event) => {
      event.preventDefault();
      if (this.#running === undefined) void this.#run();
      else this.#stop("Stopped, with no verdict.");
    };
    byId("test-download").onclick = () => download(CODE_FILE, `${this.#editor?.text ?? ""}\n${mainLoop}`);
    byId("test-reset").onclick = () => this.#startAgain();
    this.#showSubject();
  }

  get #editor(): Editor | undefined {
    return this.#subject.value === "ours" ? undefined : this.#editors[this.#subject.value];
  }

  #startAgain(): void {
    const subject = this.#subject.value;
    if (subject === "ours") return;
    const editor = this.#editors[subject];
    const before = editor.text;
    editor.replace(STARTERS[subject].code);
    notify("The working code is back.", { label: "Undo", act: () => editor.replace(before) });
  }

  #showSubject(): void {
    this.#stop("Press Run, and random protocols are tried until one fails.");
    const editor = this.#editor;
    byId("test-code").hidden = editor === undefined;
    byId("test-ours").hidden = editor !== undefined;
    if (editor !== undefined) byId("test-editor").replaceChildren(editor.dom);
  }

  #stop(message: string): void {
    this.#running?.abort();
    this.#finish({ summary: [body(hint(message))], details: [] });
  }

  #finish({ summary, details }: Report): void {
    this.#running = undefined;
    byId("test-run").textContent = "Run";
    byId("test-progress").hidden = true;
    byId("test-summary").replaceChildren(...summary);
    byId("test-details").replaceChildren(...details);
  }

  #showProgress(line: string): void {
    const share = /^(\d+)%/.exec(line)?.[1];
    const bar = byId("test-bar", HTMLProgressElement);
    if (share === undefined) bar.removeAttribute("value");
    else bar.value = Number(share);
    byId("test-line").textContent = line;
  }

  async #run(): Promise<void> {
    this.#finish({ summary: [], details: [] });
    const { signal } = (this.#running = new AbortController());
    byId("test-run").textContent = "Stop";
    byId("test-progress").hidden = false;
    this.#showProgress("Starting…");
    this.#markErrors("");
    try {
      const report = await this.#search(signal);
      if (!signal.aborted) this.#finish(report);
    } catch (error) {
      if (signal.aborted) return;
      const summary = [...this.#markErrors(messageOf(error)), ...withoutResult(error, this.open)];
      this.#finish({ summary, details: [] });
    }
  }

  async #search(signal: AbortSignal): Promise<Report> {
    const subject = this.#subject.value;
    const options =
      subject === "ours"
        ? ["--algorithm", this.#algorithm.value, "--property", this.#property.value]
        : STARTERS[subject].options;
    const amount = ["seed", "cases"].flatMap((name) => [`--${name}`, byId(`test-${name}`, HTMLInputElement).value]);
    const runs = new WatchedRuns(this.#editor?.text, signal, (line) => this.#showProgress(line));
    // Shrinking an endless loop would meet another at each attempt.
    const limits = (): string[] =>
      runs.metEndlessLoop ? ["--timeout", `${TIMEOUT_SECONDS}`, "--shrink-time", "0"] : [];
    const search = parsed<Searched>(
      await runs.run(() => withJson({ args: ["fuzz", ...amount, ...options, ...limits(), "--out", SAVED_FOLDER] })),
    );

    const [found] = search.json.counterexamples;
    if (found === undefined) return withoutCounterexample(search);
    const saved = Object.keys(search.written).sort().at(-1) ?? SAVED_FOLDER;
    const replay = ["replay", saved, ...options, "--no-shrink", "--dot", PICTURE_FILE];
    const told = await runs.run(() => ({ args: [...replay, ...limits()], files: search.written }));
    const report = await withCounterexample(search, found, told, this.open, signal);
    return { ...report, summary: [...this.#markErrors(found.stderr ?? ""), ...report.summary] };
  }

  /** Marks the line of an exception. Gives a note on the place of a syntax error, whose message lacks it. */
  #markErrors(errors: string): HTMLElement[] {
    const editor = this.#editor;
    const syntaxError = /^ *(SyntaxError: .*)/m.exec(errors)?.[1];
    const line = syntaxError === undefined ? undefined : editor?.lineOfSyntaxError();
    editor?.markErrors(line === undefined ? errors : `${CODE_FILE}:${line}: ${syntaxError ?? ""}`, CODE_FILE);
    return line === undefined ? [] : [body(hint(`The code has a syntax error, at line ${line} or just before.`))];
  }
}
