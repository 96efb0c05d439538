// What the command says about one lightening, in plain answers.
import type { Files } from "../workers/messages.ts";
import { type Invocation, type JsonRun, type Run, runForJson } from "./command.ts";
import { element } from "./dom.ts";
import { machineOf } from "./machine.ts";
import { answer, card, commands, hint, stranding, trace, type Tone } from "./pieces.ts";
import type { Checked, Measured, Projected, Row } from "./results.ts";

export interface Lightening {
  readonly input: string;
  readonly output: string;
  readonly files: Files;
  /** None, if the visitor took the steps. */
  readonly algorithm: string | undefined;
}

const PICTURE_FILE = "picture.dot";

/** Steps that were picked by hand are judged as the output of a program: `cat`. */
function about(
  { input, output, files, algorithm }: Lightening,
  command: "experiment" | "verify",
  ...more: string[]
): Invocation {
  if (algorithm !== undefined) return { args: [command, input, "--algorithm", algorithm, ...more], files };
  const subject = command === "verify" ? ["--under-test"] : ["--algorithm", "none", "--program", "steps"];
  return {
    args: [command, input, ...subject, `cat ${output}`, ...more],
    files,
    program: { kind: "text", text: files[output] ?? "" },
  };
}

function yesOrNo(cell: string): [Tone, string] {
  if (cell === "true" || cell === "holds") return ["good", "Yes"];
  if (cell === "false" || cell === "counterexample") return ["bad", "No"];
  return ["neutral", "Not decided"];
}

function rounded(cell: string): string {
  return Number(cell).toLocaleString("en", { maximumFractionDigits: 2 });
}

function saving(before: Row, after: Row): HTMLElement {
  if (after.net_saving === "")
    return answer("Saved", "neutral", "Not measured", "Only a lightening with the same traces is measured.");
  const explanation =
    `A run has ${rounded(after.messages)} messages, not ${rounded(before.messages)}, and ${rounded(after.invitations)} ` +
    `invitations to join a session, not ${rounded(before.invitations)}. Branches count as equally likely; loops do not count.`;
  return answer("Saved in an average run", "neutral", `${rounded(after.net_saving)} messages`, explanation);
}

function summary(before: Row, after: Row): HTMLElement {
  const [tone, projectable] = yesOrNo(after.projectable);
  const wasProjectable = before.projectable !== "false";
  const order: [Tone, string] = wasProjectable ? yesOrNo(after.order) : ["neutral", "Does not apply"];
  return element(
    "div",
    { className: "answers" },
    answer(
      "Same traces?",
      ...yesOrNo(after.soundness),
      "Whether both allow the same sequences of messages, once the redundant ones are hidden. This is the paper's theorem.",
    ),
    answer(
      "Projectable?",
      tone,
      tone === "bad" && !wasProjectable ? "No, nor before" : projectable,
      "Whether each role can always tell what to do next, from the messages that it has seen.",
    ),
    answer(
      "Order kept?",
      ...order,
      "Whether each role still waits for all that it waited for. We ask it only of a protocol that was projectable.",
    ),
    saving(before, after),
  );
}

function witnessOf({ json }: JsonRun<Checked>): HTMLElement[] {
  return json.counterexamples.map((found) => {
    if (found.stranded !== undefined) return stranding(found.stranded);
    const reason = element("p", {}, element("strong", {}, "Order is lost"), `: ${found.reason}.`);
    return element(
      "div",
      { className: "witness" },
      reason,
      ...(found.trace?.length ? [element("p", {}, "After ", trace(found.trace))] : []),
    );
  });
}

/** `drawing` shows what goes wrong, if something does. */
export async function answersAbout(
  lightening: Lightening,
  signal: AbortSignal,
): Promise<{ answers: HTMLElement[]; drawing: string | undefined }> {
  const measured = await runForJson<Measured>(about(lightening, "experiment"), signal);
  const [before, after] = measured.json.rows;
  const runs: Run[] = [measured];
  // The command's first remark says why it has no answers.
  const witnesses = after.soundness === "holds" ? [] : [hint(measured.stderr.split("\n")[0] ?? "")];
  let drawing: string | undefined;
  if (after.projectable === "false" && before.projectable !== "true") {
    const projected = await runForJson<Projected>(
      { args: ["project", lightening.output], files: lightening.files },
      signal,
    );
    runs.push(projected);
    for (const first of projected.json.failures.slice(0, 1)) {
      const machine = await machineOf(first.role, lightening.output, lightening.files, signal);
      witnesses.push(stranding(first), card("The stranded role's states", ...machine));
    }
  } else if (after.projectable === "false" || after.order === "false") {
    const property = after.projectable === "false" ? "projectable" : "order";
    const checked = await runForJson<Checked>(
      about(lightening, "verify", "--property", property, "--no-shrink", "--dot", PICTURE_FILE),
      signal,
    );
    runs.push(checked);
    witnesses.push(...witnessOf(checked));
    drawing = checked.written[PICTURE_FILE];
  }
  return { answers: [summary(before, after), ...witnesses, commands(...runs)], drawing };
}
