// Which pictures a solution gets, and the controls that choose among them.
import { brief, rangeOf } from "../src/front/scale.js";
import { planeOf } from "../src/front/view.js";
import type { Samples } from "../src/index.js";
import { drawCurves, drawHeatMap, drawPhase, places } from "./charts.js";
import { byId, make, slider } from "./dom.js";

/** The moments, as shares of the time, at which profiles are drawn beside a heat map. */
const MOMENTS = [0, 0.025, 0.1, 0.3, 1];

export class Plots {
  private samples: Samples | undefined;
  /** What the controls were made for. While that stays, they keep their settings and the focus. */
  private shape: string = "";
  private chosen: string[] = [];
  private frame: number = 0;

  show(samples: Samples): void {
    const names = Object.keys(samples.values);
    const shape = JSON.stringify([names, Object.keys(samples.axes), planeOf(samples).frames]);
    this.samples = samples;
    if (shape !== this.shape) {
      [this.shape, this.chosen, this.frame] = [shape, [names[0], names[names.length - 1]], 0];
      byId("views").replaceChildren(...this.controls(samples));
    }
    this.draw();
  }

  private chooser(label: string, names: readonly string[], index: number): HTMLElement {
    const select = make("select", {}, ...names.map((value) => make("option", { value }, value)));
    select.value = this.chosen[index];
    select.addEventListener("change", () => ((this.chosen[index] = select.value), this.draw()));
    return make("label", {}, label, select);
  }

  private controls(samples: Samples): HTMLElement[] {
    const names = Object.keys(samples.values);
    if (Object.keys(samples.axes).length === 1)
      return names.length > 2 ? [this.chooser("across", names, 0), this.chooser("up", names, 1)] : [];
    const { frames } = planeOf(samples);
    const choice = names.length > 1 ? [this.chooser("show", names, 0)] : [];
    if (!frames) return choice;
    const move = (frame: number): string => ((this.frame = frame), this.draw(), brief(frames.points[frame], 4));
    const range = [0, frames.points.length - 1, 1] as const;
    return [slider({ name: frames.name, value: 0, shown: brief(frames.points[0], 4), range, move }), ...choice];
  }

  private draw(): void {
    const { axes, values } = this.samples as Samples;
    const [[variable, x], ...others] = Object.entries(axes);
    const [first, second] = this.chosen;
    if (others.length === 0) {
      const curves = Object.entries(values).map(([name, y]) => ({ name, x, y }));
      const [left, right] = places(byId("plots"), Math.min(2, curves.length));
      drawCurves(left, variable, curves);
      if (right) drawPhase(right, [first, second], values[first], values[second]);
      return;
    }
    const plane = planeOf(this.samples as Samples);
    const valueAt = plane.reader(first, this.frame);
    const [left, right] = places(byId("plots"), 2);
    drawHeatMap(left, plane.labels, {
      name: first + plane.rest,
      range: rangeOf(values[first]),
      axes: plane.axes,
      valueAt,
    });
    const [across, up] = plane.axes;
    const profiles = (plane.labels[1] === "t" ? MOMENTS : [0.05, 0.2, 0.5]).map((share) => {
      const j = Math.round(share * (up.length - 1));
      return { name: `${plane.labels[1]} = ${brief(up[j], 3)}`, x: across, y: across.map((_, i) => valueAt(i, j)) };
    });
    drawCurves(right, plane.labels[0], profiles);
  }
}
