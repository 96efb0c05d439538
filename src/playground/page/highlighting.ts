// Colours only. The command does all the reading.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const KEYWORDS =
  /^(end|rec|mu|call|global|aux|protocol|role|choice|at|or|from|to|continue|do|module|import|data|type|as)$/;

/** Serves for both `.lgt` and Scribble. */
export const protocolLanguage = StreamLanguage.define({
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/^\/\/.*/)) return "comment";
    if (stream.match(/^"([^"\\]|\\.)*"?/)) return "string";
    if (stream.match(/^[\p{L}\p{M}\p{N}_']+/u)) {
      return KEYWORDS.test(stream.current()) ? "keyword" : stream.peek() === "(" ? "labelName" : null;
    }
    stream.next();
    return null;
  },
});

export const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, color: "var(--faint)" },
    { tag: tags.keyword, color: "var(--keyword)" },
    { tag: [tags.labelName, tags.function(tags.definition(tags.variableName))], color: "var(--accent)" },
    { tag: [tags.string, tags.number, tags.bool, tags.null], color: "var(--good)" },
  ]),
);
