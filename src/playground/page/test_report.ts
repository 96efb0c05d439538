// The result of a search, as the page shows it.
import { type JsonRun, Refusal, type Run } from "./command.ts";
import { button, element } from "./dom.ts";
import { protocolListing } from "./editor.ts";
import { picture } from "./pictures.ts";
import { answer, body, card, commands, failure, hint, preformatted } from "./pieces.ts";
import type { Counterexample, Searched } from "./results.ts";

export const PICTURE_FILE = "picture.dot";

export interface Report {
  readonly summary: HTMLElement[];
  readonly details: HTMLElement[];
}

export type Open = (protocol: string) => void;

function casesOf({ cases }: Searched): string {
  return `${cases.toLocaleString("en")} random protocol${cases === 1 ? "" : "s"}`;
}

function inputOf(protocol: string, open: Open): HTMLElement[] {
  return [
    protocolListing("The input", protocol),
    body(
      element(
        "div",
        { className: "row" },
        button("Open in the editor", () => open(protocol)),
      ),
    ),
  ];
}

export function withoutCounterexample(search: JsonRun<Searched>): Report {
  const { verdict, properties, reason = "", refused } = search.json;
  const shown =
    verdict === "holds"
      ? answer(
          "No counterexample",
          "good",
          `It holds on ${casesOf(search.json)}`,
          `Checked: ${properties.join(", ")}. That is evidence, and no proof.`,
        )
      : answer("No verdict", "neutral", "Inconclusive", reason);
  const notes = search.stderr
    .split("\n")
    .filter((line) => line.startsWith("warning: "))
    .map((line) => hint(line));
  if (refused !== undefined) {
    notes.push(
      hint("It refuses some protocols that the roles could run, which is no fault. One is:"),
      preformatted(refused.input),
    );
  }
  return { summary: [body(shown, ...notes), commands(search)], details: [] };
}

function headlineOf(found: Counterexample): string {
  if (found.breakdown === "timeout") return "Your function did not return, and was stopped";
  if (found.breakdown === "crash") return "Your function threw an exception";
  return found.reason.charAt(0).toUpperCase() + found.reason.slice(1);
}

/** The indented part of the command's report, less what is about files. */
function explanationIn({ stdout }: Run): string {
  const lines = stdout.split("\n").filter((line) => /^ {2}(?!found in: |reproduce: )/.test(line));
  return lines.map((line) => line.slice(2)).join("\n");
}

/** `told` is the replay of the counterexample, which tells it in words and draws it. */
export async function withCounterexample(
  search: JsonRun<Searched>,
  found: Counterexample,
  told: Run,
  open: Open,
  signal: AbortSignal,
): Promise<Report> {
  const size =
    found.breakdown === "timeout"
      ? "This is the input:"
      : "It was made smaller for as long as it still failed, down to:";
  const headline = answer(
    `Counterexample to ${found.property}`,
    "bad",
    headlineOf(found),
    `Found within ${casesOf(search.json)}. ${size}`,
  );
  const thrown = found.stderr ? [preformatted(found.stderr)] : [];
  const details = [card("What went wrong", body(preformatted(explanationIn(told))), commands(told))];
  const drawing = told.written[PICTURE_FILE];
  if (drawing !== undefined)
    details.unshift(card("The counterexample, drawn", await picture(drawing, "The counterexample as a tree", signal)));
  return { summary: [body(headline, ...thrown), ...inputOf(found.input, open), commands(search)], details };
}

/** A conjecture that throws or hangs has no counterexample. The command ends, but saves the input. */
export function withoutResult(error: unknown, open: Open): HTMLElement[] {
  const saved = error instanceof Refusal ? Object.entries(error.run.written).sort().at(-1)?.[1] : undefined;
  if (!(error instanceof Refusal) || saved === undefined) return [failure(error)];
  const cause = /^lightcheck: error: (.*)/m.exec(error.message)?.[1] ?? "";
  const thrown = /^ *(\w+\.js:\d+: .*|\w*Error: .*)/m.exec(error.message)?.[1];
  return [
    body(
      answer("No verdict", "bad", "Your function gave no answer", `For this input, ${cause}.`),
      ...(thrown === undefined ? [] : [preformatted(thrown)]),
    ),
    ...inputOf(saved.replace(/^(\/\/.*\n)*/, ""), open),
    commands(error.run),
  ];
}
