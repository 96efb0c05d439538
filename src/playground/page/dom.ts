export type Content = Node | string;

/** Strings become text nodes, so no name is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function byId(id: string): HTMLElement;
export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind;
export function byId(id: string, kind: new () => HTMLElement = HTMLElement): HTMLElement {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`index.html lacks #${id}`);
  return found;
}

export function button(label: Content, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", onclick }, label);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A message at the foot of the window, until it is closed or replaced. */
export function notify(message: string, action?: { label: string; act: () => void }): void {
  const notice = byId("notice");
  const close = (): void => notice.replaceChildren();
  notice.replaceChildren(element("span", {}, message));
  if (action !== undefined) {
    notice.append(
      button(action.label, () => {
        close();
        action.act();
      }),
    );
  }
  notice.append(button("Close", close));
}
