// The parts of which results are made.
import { commandLine, Refusal, type Run } from "./command.ts";
import { type Content, element, messageOf } from "./dom.ts";
import type { Stranding, Trace } from "./results.ts";

export type Tone = "good" | "bad" | "neutral";

const MOST_SHOWN_CHARACTERS = 20_000;
const MOST_SHOWN_ACTIONS = 60;

export function hint(...content: Content[]): HTMLElement {
  return element("p", { className: "hint" }, ...content);
}

export function code(text: string): HTMLElement {
  return element("code", {}, text);
}

export function preformatted(text: string): HTMLElement {
  const leftOut = text.length - MOST_SHOWN_CHARACTERS;
  const shown = leftOut > 0 ? `${text.slice(0, MOST_SHOWN_CHARACTERS)}\n… and ${leftOut} more characters` : text;
  return element("pre", { tabIndex: 0 }, shown.trimEnd());
}

export function card(title: Content, ...content: Content[]): HTMLElement {
  return element("div", { className: "card" }, element("header", {}, element("h2", {}, title)), ...content);
}

export function body(...content: Content[]): HTMLElement {
  return element("div", { className: "body" }, ...content);
}

export function answer(question: string, tone: Tone, value: string, explanation: string): HTMLElement {
  const heading = element("h2", {}, question);
  return element("div", { className: `answer ${tone}` }, heading, element("strong", {}, value), hint(explanation));
}

/** The command lines that give a result. Each opens to show what the command printed. */
export function commands(...runs: Run[]): HTMLElement {
  const lines = runs.map((run) => {
    const line = element("details", {}, element("summary", {}, code(commandLine(run.invocation))));
    const showOutput = (): void => {
      if (run.invocation.args.includes("--json")) line.append(hint("With ", code("--json"), ":"));
      line.append(preformatted(run.stdout || run.stderr));
    };
    line.addEventListener("toggle", showOutput, { once: true });
    return line;
  });
  return element("div", { className: "commands" }, ...lines);
}

export function trace(actions: Trace): HTMLElement {
  const leftOut = actions.length - MOST_SHOWN_ACTIONS;
  const shown = actions.slice(-MOST_SHOWN_ACTIONS).map((action) => (action === "tick" ? "(the end)" : action));
  if (leftOut > 0) shown.unshift(`(${leftOut} messages)`);
  if (shown.length === 0) shown.push("(no message)");
  return element("span", { className: "trace" }, ...shown.flatMap((action) => [code(action), " "]));
}

export function stranding({ role, declaration, traces, duties }: Stranding): HTMLElement {
  const cases = traces.map((each, index) =>
    element("li", {}, "After ", trace(each), `it must ${duties[index] ?? ""}.`),
  );
  const heading = element("p", {}, element("strong", {}, code(role), " is stranded"), " in ", code(declaration));
  heading.append(": it cannot tell what to do next, since these two runs look the same to it.");
  return element("div", { className: "witness" }, heading, element("ul", {}, ...cases));
}

export function failure(error: unknown): HTMLElement {
  const shown = body(preformatted(messageOf(error)));
  shown.classList.add("failure");
  shown.role = "alert";
  return error instanceof Refusal ? element("div", { className: "result" }, shown, commands(error.run)) : shown;
}
