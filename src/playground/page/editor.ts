import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, ensureSyntaxTree, indentOnInput } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { notify } from "./dom.ts";
import { colours, protocolLanguage } from "./highlighting.ts";
import { recall, remember } from "./storage.ts";

export const MOST_CHARACTERS = 100_000;
export const TOO_LONG = `This page takes up to ${MOST_CHARACTERS.toLocaleString("en")} characters, so nothing was changed. The command takes far more.`;

function appearance(label: string, language: Extension): Extension {
  const attributes = EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
  return [EditorView.lineWrapping, language, colours, attributes];
}

/** A protocol that can be read and copied, but not edited. */
export function protocolListing(label: string, text: string): HTMLElement {
  const extensions = [
    appearance(label, protocolLanguage),
    EditorState.readOnly.of(true),
    EditorView.editable.of(false),
  ];
  const view = new EditorView({ doc: text.trimEnd(), extensions });
  const listing = document.createElement("protocol-listing") as Listing;
  listing.view = view;
  listing.append(view.dom);
  return listing;
}

/** A view listens to the window until it is destroyed. */
class Listing extends HTMLElement {
  view: EditorView | undefined;

  disconnectedCallback(): void {
    this.view?.destroy();
  }
}
customElements.define("protocol-listing", Listing);

const refuseLongTexts = EditorState.changeFilter.of((transaction) => {
  const fits = transaction.newDoc.length <= MOST_CHARACTERS;
  if (!fits) notify(TOO_LONG);
  return fits;
});

export interface EditorSettings {
  /** What commands call its text, and the key under which it survives a reload. */
  readonly file: string;
  readonly label: string;
  readonly initial: string;
  readonly language?: Extension;
}

export class Editor {
  readonly file: string;
  readonly listeners: (() => void)[] = [];
  readonly #view: EditorView;

  constructor({ file, label, initial, language = protocolLanguage }: EditorSettings) {
    this.file = file;
    const onUpdate = EditorView.updateListener.of((update) => {
      if (!update.docChanged) return;
      remember(file, this.text);
      for (const listener of this.listeners) listener();
    });
    const editing = [history(), keymap.of([...defaultKeymap, ...historyKeymap]), bracketMatching(), indentOnInput()];
    this.#view = new EditorView({
      doc: recall(file) ?? initial,
      extensions: [appearance(label, language), lineNumbers(), editing, refuseLongTexts, onUpdate],
    });
  }

  get dom(): HTMLElement {
    return this.#view.dom;
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** One step of the undo history. */
  replace(text: string): void {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    this.#view.dispatch({
      changes,
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  }

  /** Underlines the places that messages name, as in `FILE:LINE:COLUMN: text` or `FILE:LINE: text`. */
  markErrors(messages: string, file = this.file): void {
    const { doc } = this.#view.state;
    const diagnostics: Diagnostic[] = [];
    for (const [, named, number, column, message = ""] of messages.matchAll(
      /^ *([\w.]+):(\d+):(?:(\d+): error:)? (.*)/gm,
    )) {
      if (named !== file) continue;
      const line = doc.line(Math.min(Number(number), doc.lines));
      // Columns count characters, and the editor counts UTF-16 units.
      const before = Array.from(line.text)
        .slice(0, Number(column ?? 1) - 1)
        .join("");
      const word = /^(?:[\p{L}\p{N}_']+|.?)/u.exec(line.text.slice(before.length))?.[0] ?? "";
      const from = line.from + before.length;
      diagnostics.push({ from, to: column === undefined ? line.to : from + word.length, severity: "error", message });
    }
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  /** The first line that its language cannot parse. A browser does not say where a SyntaxError is. */
  lineOfSyntaxError(): number | undefined {
    const { state } = this.#view;
    const cursor = ensureSyntaxTree(state, state.doc.length)?.cursor();
    while (cursor?.next()) {
      if (cursor.type.isError) return state.doc.lineAt(cursor.from).number;
    }
    return undefined;
  }
}
