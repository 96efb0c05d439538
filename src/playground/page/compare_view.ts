import { type JsonRun, runForJson } from "./command.ts";
import { byId, element } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { LiveView } from "./live_view.ts";
import { picture } from "./pictures.ts";
import { answer, body, card, code, commands, failure, hint, trace } from "./pieces.ts";
import type { Difference, Equivalence, RoleChange } from "./results.ts";

const SEMANTICS = {
  paper:
    "The paper's Definition 4. It hides every message with no payload and no alternative, and does not look inside loops.",
  unfold: "Ours. It hides such messages only outside loops, and follows the loops.",
  strict: "Ours. It hides no message.",
} as const;

const VERDICTS = {
  equivalent: ["good", "Same traces"],
  different: ["bad", "Different traces"],
  inconclusive: ["neutral", "Not decided"],
} as const;

const PICTURE_FILE = "picture.dot";
const MOST_ROLES = 50;

function equivalenceAnswer(semantics: string, meaning: string, run: JsonRun<Equivalence>): HTMLElement {
  const [tone, verdict] = VERDICTS[run.json.verdict];
  const shown = answer(`Semantics: ${semantics}`, tone, verdict, meaning);
  if (run.json.trace !== null) {
    shown.append(
      element(
        "p",
        {},
        `Only the ${run.json.only_in === "left" ? "first" : "edited"} one allows `,
        trace(run.json.trace),
      ),
    );
  }
  shown.append(commands(run));
  return shown;
}

function roleLine({ role, change, reason }: RoleChange): HTMLElement {
  const word = element("strong", { className: change === "breaks" ? "bad" : "" }, change);
  return element("li", {}, code(role), " ", word, reason === undefined ? "" : `: ${reason}`);
}

function breakage(run: JsonRun<Difference>): HTMLElement {
  const lines = run.json.protocols.flatMap(({ protocol, change, roles = [] }) =>
    roles.length > 0 ? roles.map(roleLine) : [element("li", {}, code(protocol), ` ${change}`)],
  );
  const verdict = element("p", {}, "The edit is ", element("strong", {}, run.json.verdict), ".");
  const meaning = hint(
    "A role breaks if code that was written for the first protocol can go wrong under the edited one. If that code is still right, it fits.",
  );
  const leftOut = lines.length > MOST_ROLES ? [hint(`and ${lines.length - MOST_ROLES} more roles`)] : [];
  return card(
    "Whose code breaks?",
    body(verdict, element("ul", {}, ...lines.slice(0, MOST_ROLES)), ...leftOut, meaning),
    commands(run),
  );
}

export class CompareView extends LiveView {
  constructor(
    private readonly first: Editor,
    private readonly edited: Editor,
  ) {
    super(byId("compare"), [first, edited]);
  }

  protected override async update(signal: AbortSignal): Promise<void> {
    const files = { [this.first.file]: this.first.text, [this.edited.file]: this.edited.text };
    const both = Object.keys(files);
    const answers = element("div", { className: "answers" });
    let drawing: string | undefined;
    for (const [semantics, meaning] of Object.entries(SEMANTICS)) {
      const run = await runForJson<Equivalence>(
        { args: ["equiv", ...both, "--semantics", semantics, "--dot", PICTURE_FILE], files },
        signal,
      );
      answers.append(equivalenceAnswer(semantics, meaning, run));
      if (run.json.verdict === "different") drawing ??= run.written[PICTURE_FILE];
    }
    const difference = await runForJson<Difference>({ args: ["diff", ...both], files }, signal);
    const results = [answers, breakage(difference)];
    if (drawing !== undefined) {
      results.push(
        card(
          "Where they part",
          await picture(drawing, "Both protocols as trees, with the shortest trace that parts them in red", signal),
        ),
      );
    }
    byId("compare-results").replaceChildren(...results);
  }

  protected override fail(error: unknown): void {
    byId("compare-results").replaceChildren(card("They cannot be compared", failure(error)));
  }
}
