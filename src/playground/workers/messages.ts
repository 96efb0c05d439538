// What the page and its workers say to each other.

export type Files = Readonly<Record<string, string>>;

/** What stands in for the shell command of `--under-test`, `--check` or `--program`. */
export type Program =
  | { readonly kind: "text"; readonly text: string }
  /** `endless` are the questions on which an earlier worker had to be stopped. */
  | { readonly kind: "function"; readonly code: string; readonly endless: readonly string[] };

export interface CommandRequest {
  readonly module: WebAssembly.Module;
  readonly args: readonly string[];
  readonly files: Files;
  readonly program: Program | undefined;
}

export interface CommandReply {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  /** The files that the command made. */
  readonly written: Files;
}

/** `asked` is the question that the visitor's function is working on, or null once it has returned. */
export type CommandNews = { readonly progress: string } | { readonly asked: string | null };

export type FromWorker<Reply, News> =
  { readonly reply: Reply } | { readonly news: News } | { readonly failure: string };

/** The name under which the visitor's code appears in commands and stack traces. */
export const CODE_FILE = "mine.js";
