import { runForJson } from "./command.ts";
import { byId, element } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { LiveView } from "./live_view.ts";
import { machineOf } from "./machine.ts";
import { body, card, code, commands, failure, hint, preformatted, stranding } from "./pieces.ts";
import type { Projected } from "./results.ts";

const MOST_ROLES = 12;
const MOST_SESSIONS = 12;

function verdictOf({ projectable }: Projected): string {
  if (projectable === null) return "Not decided: the search for a stranded role hit its bound.";
  return projectable ? "Projectable: each role can always tell what to do next." : "Not projectable.";
}

export class RolesView extends LiveView {
  constructor(private readonly editor: Editor) {
    super(byId("roles"), [editor]);
  }

  protected override async update(signal: AbortSignal): Promise<void> {
    const { file, text } = this.editor;
    const files = { [file]: text };
    const projected = await runForJson<Projected>({ args: ["project", file], files }, signal);
    const { projections, failures } = projected.json;
    const roles = [...new Set([...failures, ...projections].map(({ role }) => role))];
    const hasSessions = new Set(projections.map(({ declaration }) => declaration)).size > 1;

    const cards: HTMLElement[] = [];
    for (const role of roles.slice(0, MOST_ROLES)) {
      const own = projections.filter((each) => each.role === role);
      const types = own
        .slice(0, MOST_SESSIONS)
        .map(({ declaration, type }) => preformatted(hasSessions ? `${declaration}: ${type}` : type));
      if (own.length === 0) types.push(hint("It has no local type. Where it is stranded is drawn in red."));
      if (own.length > MOST_SESSIONS) types.push(hint(`It has a part in ${own.length - MOST_SESSIONS} more sessions.`));
      cards.push(card(code(role), body(...types), ...(await machineOf(role, file, files, signal))));
    }

    const verdict = body(
      element("p", {}, element("strong", {}, verdictOf(projected.json))),
      ...failures.slice(0, MOST_ROLES).map(stranding),
    );
    if (roles.length > MOST_ROLES) verdict.append(hint(`Only ${MOST_ROLES} of the ${roles.length} roles are shown.`));
    byId("roles-verdict").replaceChildren(verdict, commands(projected));
    byId("roles-cards").replaceChildren(...cards);
  }

  protected override fail(error: unknown): void {
    byId("roles-verdict").replaceChildren(failure(error));
    byId("roles-cards").replaceChildren();
  }
}
