import { byId, element } from "./dom.ts";
import { recall, remember } from "./storage.ts";

/** A group of radio buttons, whose choice survives a reload. */
export class Choice<Value extends string> {
  onChange: () => void = () => undefined;
  #value: Value;
  readonly #inputs = new Map<string, HTMLInputElement>();

  constructor(
    private readonly id: string,
    private readonly options: Readonly<Record<Value, { readonly label: string; readonly hint: string }>>,
  ) {
    const values = Object.keys(options) as [Value, ...Value[]];
    for (const value of values) {
      const input = element("input", { type: "radio", name: id, onchange: () => this.choose(value) });
      this.#inputs.set(value, input);
      byId(id).append(element("label", {}, input, element("span", {}, options[value].label)));
    }
    this.#value = values.find((value) => value === recall(id)) ?? values[0];
    this.#show();
  }

  get value(): Value {
    return this.#value;
  }

  /** A value that is not offered changes nothing. */
  choose(value: string): void {
    if (!this.#inputs.has(value)) return;
    this.#value = value as Value;
    remember(this.id, value);
    this.#show();
    this.onChange();
  }

  #show(): void {
    for (const [value, input] of this.#inputs) input.checked = value === this.#value;
    byId(`${this.id}-hint`).textContent = this.options[this.#value].hint;
  }
}
