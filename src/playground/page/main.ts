// The tabs, and the ways in which a protocol enters and leaves the page.
import { CompareView } from "./compare_view.ts";
import { byId, element, messageOf, notify } from "./dom.ts";
import { Editor, MOST_CHARACTERS, TOO_LONG } from "./editor.ts";
import { EXAMPLES, FIGURE_1, FIGURE_1_LIGHTENED } from "./examples.ts";
import { textOf } from "./files.ts";
import { LightenView } from "./lighten_view.ts";
import { linkTo, readLink } from "./link.ts";
import { RolesView } from "./roles_view.ts";
import { recall, remember } from "./storage.ts";
import { TestView } from "./test_view.ts";

// With this extension, the command tells `.lgt` from Scribble by the text.
const protocol = new Editor({ file: "protocol.txt", label: "Your protocol", initial: FIGURE_1 });
const edited = new Editor({ file: "edited.txt", label: "The edited protocol", initial: FIGURE_1_LIGHTENED });
byId("protocol").append(protocol.dom);
byId("edited").append(edited.dom);

const lighten = new LightenView(protocol);
const liveViews = [lighten, new RolesView(protocol), new CompareView(protocol, edited)];
new TestView((input) => {
  replaceTexts("The counterexample is in the editor.", [protocol, input]);
  show("lighten");
  byId("lighten-tab").focus();
});

const VIEWS = ["lighten", "roles", "compare", "test"] as const;
let shown: string = VIEWS[0];

function show(wanted: string | undefined): void {
  shown = VIEWS.find((view) => view === wanted) ?? VIEWS[0];
  for (const view of VIEWS) {
    byId(view).hidden = view !== shown;
    byId(`${view}-tab`).ariaCurrent = view === shown ? "page" : null;
  }
  // Three views share the one editor.
  byId(shown).querySelector(".with-protocol")?.prepend(byId("protocol"));
  byId("protocol-title").textContent = shown === "lighten" ? "Before" : "Protocol";
  for (const view of liveViews) view.refresh();
}

/** Offers to bring back what was there, unless that was only an example. */
function replaceTexts(message: string, ...texts: (readonly [Editor, string])[]): void {
  if (texts.some(([, text]) => text.length > MOST_CHARACTERS)) return notify(TOO_LONG);
  const ours = [...EXAMPLES.values(), FIGURE_1_LIGHTENED];
  const lost = texts
    .filter(([editor, text]) => ![text, ...ours].includes(editor.text))
    .map(([editor]) => [editor, editor.text] as const);
  for (const [editor, text] of texts) editor.replace(text);
  if (lost.length > 0)
    notify(message, { label: "Bring back my text", act: () => lost.forEach(([editor, text]) => editor.replace(text)) });
}

async function followLink(): Promise<void> {
  const { hash } = location;
  if (hash === "") return;
  // Otherwise a reload would undo all later edits.
  history.replaceState(null, "", location.pathname + location.search);
  try {
    const linked = await readLink(hash);
    replaceTexts(
      "The link's protocol is in the editor.",
      [protocol, linked.protocol],
      [edited, linked.edited ?? edited.text],
    );
    lighten.algorithm.choose(linked.algorithm ?? "paper");
    // A link never opens the view that runs code.
    show(linked.view === "test" ? undefined : linked.view);
  } catch {
    notify("This link is damaged or cut short, so nothing was changed.");
  }
}

async function copyLink(): Promise<void> {
  const link = await linkTo({
    protocol: protocol.text,
    edited: shown === "compare" ? edited.text : undefined,
    view: shown,
    algorithm: lighten.algorithm.value,
  });
  try {
    await navigator.clipboard.writeText(link);
    notify("A link to this protocol is copied.");
  } catch {
    prompt("A link to this protocol:", link);
  }
}

for (const view of VIEWS) {
  byId(`${view}-tab`).onclick = () => {
    remember("view", view);
    show(view);
  };
}

const examples = byId("examples", HTMLSelectElement);
examples.append(...[...EXAMPLES.keys()].map((name) => element("option", {}, name)));
examples.onchange = () =>
  replaceTexts("The example is in the editor.", [protocol, EXAMPLES.get(examples.value) ?? protocol.text]);
protocol.listeners.push(() => {
  if (EXAMPLES.get(examples.value) !== protocol.text) examples.selectedIndex = 0;
});

const chooser = byId("file", HTMLInputElement);
byId("open").onclick = () => chooser.click();
chooser.onchange = () => {
  const file = chooser.files?.[0];
  chooser.value = "";
  if (file === undefined) return;
  textOf(file).then(
    (text) => replaceTexts(`${file.name} is in the editor.`, [protocol, text]),
    (error: unknown) => notify(messageOf(error)),
  );
};

byId("copy-first").onclick = () => replaceTexts("The first protocol was copied.", [edited, protocol.text]);
byId("link").onclick = () => void copyLink();
addEventListener("hashchange", () => void followLink());

show(recall("view"));
void followLink();
