// The fields of the problem, the marks of mistakes in them, and a slider for each parameter that is a number.
import { brief } from "../src/front/scale.js";
import type { Applicability } from "../src/index.js";
import { type Slider, byId, make, slider } from "./dom.js";
import { type Draft, type Spot, TEXTS, type TextName } from "./draft.js";

export type Ranges = Readonly<Record<string, Slider["range"]>>;

const CAPTIONS: Readonly<Record<TextName, readonly [label: string, placeholder: string]>> = {
  equation: ["Equations, one per line", "caputo(u, t, 0.5) = -u"],
  unknowns: ["Unknowns", "u"],
  domain: ["Domain", "t in [0, 10]"],
  conditions: ["Conditions", "u(0) = 1"],
  parameters: ["Parameters", "name = value"],
  options: ["Other options", "such as degree = 20, for a named method"],
};
const NUMERIC = /^(\s*([^\s=]+)\s*=\s*)(-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)[^\S\n]*$/gim;
const MOST_SLIDERS = 24;

class TextField {
  readonly input: HTMLTextAreaElement;
  readonly element: HTMLElement;
  private readonly backdrop = make("pre", { ariaHidden: "true" });
  private readonly mistake: HTMLElement;

  constructor(name: TextName) {
    const [label, placeholder] = CAPTIONS[name];
    this.input = make("textarea", { id: name, rows: 1, placeholder, spellcheck: false, autocapitalize: "off" });
    this.mistake = make("p", { id: `${name}-mistake`, className: "mistake" });
    this.input.setAttribute("aria-describedby", this.mistake.id);
    const text = make("div", { className: "text" }, this.backdrop, this.input);
    this.element = make("div", {}, make("label", { htmlFor: name }, label), text, this.mistake);
  }

  /** With no message, removes the mark. */
  mark(message: string = "", { start, length }: Omit<Spot, "name"> = { start: 0, length: 0 }): void {
    // The space keeps an empty last line, and can carry a mark at the very end.
    const text = this.input.value.replace(/$/gm, " ");
    const from = start + (this.input.value.slice(0, start).match(/\n/g)?.length ?? 0);
    const marked = length > 0 ? [make("mark", {}, text.slice(from, from + length))] : [];
    this.backdrop.replaceChildren(text.slice(0, from), ...marked, text.slice(from + length));
    this.mistake.textContent = message;
    this.input.ariaInvalid = String(message !== "");
  }
}

/** An order stays between its two whole numbers, which need the same conditions. Anything else goes from 0 to about its double. */
function rangeFor(name: string, value: number, equations: string): Slider["range"] {
  const orders = equations.matchAll(/,\s*[\p{L}_]\w*\s*,\s*([^\s,()]+)\s*[,)]/gu);
  if (value > 0 && Array.from(orders, ([, order]) => order).includes(name))
    return [Math.ceil(value) - 0.9, Math.ceil(value), 0.01];
  const unit = 10 ** Math.floor(Math.log10(Math.abs(value) || 0.5));
  const far = Math.ceil((2 * Math.abs(value)) / unit || 10) * unit;
  return value < 0 ? [-far, 0, unit / 100] : [0, far, unit / 100];
}

export class Editor {
  private readonly texts = Object.fromEntries(TEXTS.map((name) => [name, new TextField(name)])) as Record<
    TextName,
    TextField
  >;
  private readonly tolerance = byId<HTMLInputElement>("tolerance");
  private readonly method = byId<HTMLSelectElement>("method");
  private ranges: Ranges = {};
  private applicable: readonly string[] = [];

  /** @param changed Told of each change, and how it was made. */
  constructor(private readonly changed: (by: "typing" | "slider") => void) {
    for (const name of TEXTS) byId(name === "options" ? "more" : "fields").append(this.texts[name].element);
    byId("editor").addEventListener("input", ({ target }) => {
      if (target === byId("file")) return;
      this.refresh();
      changed("typing");
    });
  }

  get draft(): Draft {
    const texts = Object.fromEntries(TEXTS.map((name) => [name, this.texts[name].input.value])) as Record<
      TextName,
      string
    >;
    return { ...texts, tolerance: this.tolerance.value, method: this.method.value };
  }

  load(draft: Draft, ranges: Ranges = {}): void {
    for (const name of TEXTS) this.texts[name].input.value = draft[name];
    [this.tolerance.value, this.ranges] = [draft.tolerance, ranges];
    this.listMethods(draft.method);
    this.refresh();
  }

  offer(verdicts: readonly Applicability[]): void {
    const names = verdicts.filter(({ applicable }) => applicable).map(({ name }) => name);
    if (names.join() === this.applicable.join()) return;
    this.applicable = names;
    this.listMethods(this.method.value);
  }

  /** The chosen one stays on the list, so that its refusal can be read. */
  private listMethods(chosen: string): void {
    const names = new Set(["", ...this.applicable, chosen]);
    this.method.replaceChildren(...Array.from(names, (value) => make("option", { value }, value || "chosen for you")));
    this.method.value = chosen;
  }

  mark(message: string, spot: Spot): void {
    this.texts[spot.name].mark(message, spot);
  }

  unmark(): void {
    for (const name of TEXTS) this.texts[name].mark();
  }

  private refresh(): void {
    this.unmark();
    const { input } = this.texts.parameters;
    const numeric = [...input.value.matchAll(NUMERIC)].slice(0, MOST_SLIDERS);
    const sliders = numeric.map(([, , name, text]) => {
      const value = Number(text);
      const move = (moved: number): string => {
        input.value = input.value.replace(NUMERIC, (line, head: string, key: string) =>
          key === name ? head + brief(moved) : line,
        );
        this.unmark();
        this.changed("slider");
        return brief(moved);
      };
      const given = Object.hasOwn(this.ranges, name) ? this.ranges[name] : undefined;
      const range =
        given && value >= given[0] && value <= given[1]
          ? given
          : rangeFor(name, value, this.texts.equation.input.value);
      return slider({ name, value, range, move });
    });
    byId("sliders").replaceChildren(...sliders);
  }
}
