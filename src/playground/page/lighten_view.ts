import type { Files } from "../workers/messages.ts";
import { Choice } from "./choice.ts";
import { type Invocation, type JsonRun, type Run, runForJson, runForText } from "./command.ts";
import { button, byId, element, messageOf, notify } from "./dom.ts";
import { type Editor, protocolListing } from "./editor.ts";
import { download } from "./files.ts";
import { answersAbout, type Lightening } from "./lighten_answers.ts";
import { LiveView } from "./live_view.ts";
import { picture, svgOf } from "./pictures.ts";
import { body, card, code, commands, failure, hint, stranding } from "./pieces.ts";
import type { Lightened, Sites } from "./results.ts";

export const ALGORITHMS = {
  paper: { label: "paper", hint: "The paper's function, applied until nothing is left to erase." },
  safe: { label: "safe", hint: "Ours: it erases what it can, but every role can still tell what to do next." },
  faithful: {
    label: "faithful",
    hint: "Ours: it erases only messages that call off work, and keeps the order of events.",
  },
} as const;

const BY_STEPS = {
  label: "step by step",
  hint: "A site is a message with no payload and no alternative, outside loops. Pick one for the paper's function.",
} as const;

const FORMATS = [
  { label: ".lgt", to: "lgt", file: "lightened.lgt" },
  { label: "Scribble", to: "scribble", file: "lightened.scr" },
  { label: "SVG", to: "dot", file: "lightened.svg" },
  { label: "LaTeX", to: "latex", file: "lightened.tex" },
] as const;

const OUTPUT_FILE = "lightened.lgt";
const MOST_REMARKS = 6;
const MOST_SITES_SHOWN = 40;

async function save(invocation: Invocation, { to, file }: (typeof FORMATS)[number]): Promise<void> {
  const { signal } = new AbortController();
  try {
    const { stdout, stderr } = await runForText({ ...invocation, args: [...invocation.args, "--to", to] }, signal);
    download(file, to === "dot" ? await svgOf(stdout, signal) : stdout);
    const warning = /^warning: .*/m.exec(stderr)?.[0];
    if (warning !== undefined) notify(warning);
  } catch (error) {
    notify(messageOf(error));
  }
}

/** The first lines of standard error, short of the warnings that the answers tell. */
function remarksOf({ stderr }: Run, most: number): string[] {
  const [told = ""] = stderr.split(/^warning: (the input is projectable|this output loses order)/m);
  return told
    .trim()
    .split("\n", most)
    .map((line) => (line.length > 300 ? `${line.slice(0, 300)}…` : line));
}

async function pictureCard(title: string, file: string, files: Files, signal: AbortSignal): Promise<HTMLElement> {
  const drawn = await runForText({ args: ["convert", file, "--to", "dot"], files }, signal);
  const image = await picture(drawn.stdout, `The protocol ${title.toLowerCase()} lightening, as a tree`, signal);
  return card(title, image, commands(drawn));
}

export class LightenView extends LiveView {
  readonly algorithm = new Choice("algorithm", { ...ALGORITHMS, steps: BY_STEPS });
  /** The sites of the steps taken so far. */
  #steps: readonly number[] = [];

  constructor(private readonly editor: Editor) {
    super(byId("lighten"), [editor]);
    editor.listeners.push(() => (this.#steps = []));
    this.algorithm.onChange = () => this.refresh();
  }

  protected override async update(signal: AbortSignal): Promise<void> {
    const algorithm = this.algorithm.value;
    const steps = this.#steps;
    const input = this.editor.file;
    const { runs, last } = await (algorithm === "steps"
      ? this.#takeSteps(steps, signal)
      : this.#lighten(algorithm, signal));
    const output = last.json.protocol;
    if (output === undefined) return this.#refuse(last);

    const files = { [input]: this.editor.text, [OUTPUT_FILE]: output };
    const lightening: Lightening = {
      input,
      output: OUTPUT_FILE,
      files,
      algorithm: algorithm === "steps" ? undefined : algorithm,
    };
    const sites =
      algorithm === "steps" ? await runForJson<Sites>({ args: ["sites", OUTPUT_FILE], files }, signal) : undefined;
    const { answers, drawing } = await answersAbout(lightening, signal);

    this.#showSteps(steps, sites?.json);
    const remarks = remarksOf(last, algorithm === "steps" ? 1 : MOST_REMARKS);
    const saving = FORMATS.map((format) =>
      button(format.label, () => void save({ ...last.invocation, args: last.invocation.args.slice(0, -1) }, format)),
    );
    byId("lighten-output").replaceChildren(
      protocolListing("The lightened protocol", output),
      body(...remarks.map((remark) => hint(remark)), element("div", { className: "row" }, "Save as", ...saving)),
      commands(...runs, ...(sites === undefined ? [] : [sites])),
    );
    byId("lighten-answers").replaceChildren(...answers);
    byId("lighten-pictures").replaceChildren(...(await this.#draw(lightening, drawing, signal)));
  }

  protected override fail(error: unknown): void {
    this.#showOnly(failure(error));
  }

  async #lighten(algorithm: string, signal: AbortSignal): Promise<{ runs: Run[]; last: JsonRun<Lightened> }> {
    const { file, text } = this.editor;
    const args = ["lighten", file, "--algorithm", algorithm];
    const last = await runForJson<Lightened>({ args, files: { [file]: text }, into: OUTPUT_FILE }, signal);
    return { runs: [last], last };
  }

  async #takeSteps(steps: readonly number[], signal: AbortSignal): Promise<{ runs: Run[]; last: JsonRun<Lightened> }> {
    let { file, text } = this.editor;
    const runs: JsonRun<Lightened>[] = [];
    for (const [index, site] of steps.entries()) {
      const into = index + 1 === steps.length ? OUTPUT_FILE : `step${index + 1}.lgt`;
      const run = await runForJson<Lightened>(
        { args: ["lighten", file, "--site", `${site}`], files: { [file]: text }, into },
        signal,
      );
      runs.push(run);
      [file, text] = [into, run.json.protocol ?? ""];
    }
    if (runs.length === 0)
      runs.push(await runForJson({ args: ["convert", file], files: { [file]: text }, into: OUTPUT_FILE }, signal));
    return { runs, last: runs.at(-1) as JsonRun<Lightened> };
  }

  async #draw(
    { input, output, files }: Lightening,
    drawing: string | undefined,
    signal: AbortSignal,
  ): Promise<HTMLElement[]> {
    if (drawing !== undefined) {
      return [
        card(
          "Before and after",
          await picture(drawing, "Both protocols as trees, with the runs that go wrong in red", signal),
        ),
      ];
    }
    return [await pictureCard("Before", input, files, signal), await pictureCard("After", output, files, signal)];
  }

  #showSteps(steps: readonly number[], found: Sites | undefined): void {
    const row = byId("lighten-steps");
    const hadFocus = row.contains(document.activeElement);
    const goTo = (next: readonly number[]) => (): void => {
      this.#steps = next;
      this.refresh();
    };
    row.replaceChildren();
    if (found === undefined) return;
    for (const { site, action } of found.sites.slice(0, MOST_SITES_SHOWN)) {
      row.append(button(element("span", {}, `Site ${site} `, code(action)), goTo([...steps, site])));
    }
    if (found.sites.length > MOST_SITES_SHOWN)
      row.append(hint(`and ${found.sites.length - MOST_SITES_SHOWN} more sites`));
    if (found.sites.length === 0) row.append(hint("No site is left."));
    if (steps.length > 0) row.append(button(`Take back step ${steps.length}`, goTo(steps.slice(0, -1))));
    if (hadFocus) row.querySelector("button")?.focus();
  }

  #refuse(run: JsonRun<Lightened>): void {
    const [first] = run.json.failures ?? [];
    const why =
      first === undefined
        ? [hint(run.stderr)]
        : [hint("This algorithm needs a protocol in which no role is stranded."), stranding(first)];
    this.#showOnly(body(...why), commands(run));
  }

  #showOnly(...content: HTMLElement[]): void {
    byId("lighten-output").replaceChildren(...content);
    for (const id of ["lighten-steps", "lighten-answers", "lighten-pictures"]) byId(id).replaceChildren();
  }
}
