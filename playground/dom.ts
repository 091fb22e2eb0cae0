// Finding and making elements. Text is only ever set as text.

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export interface Slider {
  readonly name: string;
  readonly value: number;
  readonly range: readonly [lower: number, upper: number, step: number];
  /** Returns the text to show for the new value. */
  readonly move: (value: number) => string;
  readonly shown?: string;
}

export function slider({ name, value, range, move, shown = String(value) }: Slider): HTMLElement {
  const [min, max, step] = range.map(String);
  const input = make("input", { type: "range", min, max, step, name, ariaLabel: name, ariaValueText: shown });
  const output = make("span", {}, shown);
  input.value = String(value);
  input.addEventListener("input", () => (input.ariaValueText = output.textContent = move(input.valueAsNumber)));
  return make("label", {}, name, input, output);
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Number(milliseconds.toPrecision(2))} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}
