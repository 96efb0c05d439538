// The functions of host/imports.hpp.
import { CODE_FILE, type Program } from "./messages.ts";

/** As `lc::Answered`. */
const ANSWERED = { line: 0, exception: 1, never: 2 } as const;

/** In the order of `utf8proc_category_t`. */
const CATEGORIES = "Cn Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Cs Co"
  .split(" ")
  .map((name) => new RegExp(`\\p{${name}}`, "u"));

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

type Answer = (asked: unknown) => unknown;

/** The code starts on the first line, so that a stack trace has the editor's line numbers. */
function load(code: string): Answer {
  const evaluate = eval;
  return evaluate(`(() => {${code}\n;return answer;})()\n//# sourceURL=${CODE_FILE}`) as Answer;
}

function describe(error: unknown): string {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const line = new RegExp(`${CODE_FILE}:(\\d+):`).exec(stack)?.[1];
  return `${line === undefined ? "" : `${CODE_FILE}:${line}: `}${String(error)}\n`;
}

export class Host {
  text: Uint8Array = new Uint8Array();
  #programsStarted = 0;
  /** Each start loads the code anew, as a new process would. */
  readonly #loaded = new Map<number, Answer>();
  readonly #categories = new Map<number, number>();

  constructor(
    private readonly program: Program | undefined,
    private readonly onAsked: (question: string | null) => void,
  ) {}

  start(): number {
    return ++this.#programsStarted;
  }

  stop(id: number): void {
    this.#loaded.delete(id);
  }

  ask(id: number, bytes: Uint8Array): number {
    if (this.program === undefined) throw new Error("A browser cannot run a shell command.");
    if (this.program.kind === "text") return this.#keep(this.program.text, ANSWERED.line);
    const question = decoder.decode(bytes);
    if (this.program.endless.includes(question)) return ANSWERED.never;
    this.onAsked(question);
    try {
      const answer = this.#loaded.get(id) ?? load(this.program.code);
      this.#loaded.set(id, answer);
      return this.#keep(`${JSON.stringify(answer(JSON.parse(question)))}\n`, ANSWERED.line);
    } catch (error) {
      return this.#keep(describe(error), ANSWERED.exception);
    } finally {
      this.onAsked(null);
    }
  }

  compose(bytes: Uint8Array): void {
    this.text = encoder.encode(decoder.decode(bytes).normalize("NFC"));
  }

  category(code: number): number {
    const category =
      this.#categories.get(code) ?? CATEGORIES.findIndex((each) => each.test(String.fromCodePoint(code)));
    this.#categories.set(code, category);
    return category;
  }

  #keep(text: string, answered: number): number {
    this.text = encoder.encode(text);
    return answered;
  }
}
