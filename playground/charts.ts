// Curves, phase plots and heat maps on the axes of uPlot. Each follows the width of its place and the colour scheme.
import uPlot from "uplot";
import { curveColour, shade } from "../src/front/colours.js";
import { type Range, brief, rangeOf, shareOf, ticksOf } from "../src/front/scale.js";
import type { Curve } from "../src/front/svg.js";
import { make } from "./dom.js";

type Labels = readonly [x: string, y: string];

const MOST_NAMED = 12;
const FONT = "13px system-ui, sans-serif";

const charts = new Map<Element, uPlot>();

function sizeFor({ clientWidth: width }: Element): { width: number; height: number } {
  return { width, height: Math.round(Math.max(250, Math.min(360, 0.8 * width))) };
}

const resizes = new ResizeObserver((entries) => {
  for (const { target } of entries) charts.get(target)?.setSize(sizeFor(target));
});

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
  for (const each of charts.values()) each.redraw(false, true);
});

function themed(property: string): () => string {
  return () => getComputedStyle(document.documentElement).getPropertyValue(property);
}

/** Empties a container, and gives it so many places for charts. */
export function places(container: HTMLElement, count: number): HTMLElement[] {
  for (const [place, each] of charts) {
    if (!container.contains(place)) continue;
    each.destroy();
    resizes.unobserve(place);
    charts.delete(place);
  }
  const made = Array.from({ length: count }, () => make("div"));
  container.replaceChildren(...made);
  return made;
}

function chart(
  place: HTMLElement,
  labels: Labels,
  options: Omit<uPlot.Options, "width" | "height">,
  data: uPlot.AlignedData,
): void {
  const axes = labels.map((label, k): uPlot.Axis => ({
    ...{ label, font: FONT, labelFont: FONT, labelSize: 18, size: k === 0 ? 30 : 52, stroke: themed("--quiet") },
    grid: { stroke: themed("--line"), width: 1 },
    ticks: { show: false },
    values: (_, ticks: (number | null)[]): string[] => ticks.map((tick) => (tick === null ? "" : brief(tick))),
    ...options.axes?.[k],
  }));
  const made = new uPlot({ ...sizeFor(place), ...options, axes, pxAlign: 0 }, data, place);
  Object.assign(made.ctx.canvas, {
    role: "img",
    ariaLabel: `A plot of ${labels[1] || "the solution"} against ${labels[0]}`,
  });
  charts.set(place, made);
  resizes.observe(place);
}

const readout = (_: uPlot, value: number | null): string => (value === null ? "–" : brief(value, 6));

function padded(range: Range): uPlot.Range.MinMax {
  return [range[0] - (range[1] - range[0]) / 20, range[1] + (range[1] - range[0]) / 20];
}

/** The curves share their points. */
export function drawCurves(place: HTMLElement, variable: string, curves: readonly Curve[]): void {
  const series = curves.map(({ name }, c) => ({
    label: name,
    stroke: curveColour(c),
    width: 2,
    value: readout,
    points: { show: false },
  }));
  const values = curves.map(({ y }) => Array.from(y, (value) => (Number.isFinite(value) ? value : null)));
  const options = {
    scales: {
      x: { time: false },
      y: { range: (_: uPlot, lower: number, upper: number): uPlot.Range.MinMax => padded(rangeOf([lower, upper])) },
    },
    series: [{ label: variable, value: readout }, ...series],
    legend: { show: curves.length <= MOST_NAMED },
  };
  chart(place, [variable, curves.length === 1 ? curves[0].name : ""], options, [Array.from(curves[0].x), ...values]);
}

export function drawConvergence(place: HTMLElement, curves: readonly Curve[]): void {
  const series = curves.map(({ name }, c) => ({
    label: name,
    stroke: curveColour(c),
    width: 2,
    spanGaps: true,
    points: { show: true, fill: curveColour(c) },
  }));
  const data = uPlot.join(curves.map(({ x, y }): uPlot.AlignedData => [Array.from(x), Array.from(y)]));
  const decades = (_: uPlot, __: number, lower: number, upper: number): number[] =>
    ticksOf([Math.log10(lower), Math.log10(upper)], 7, 1).map((power) => 10 ** power);
  const options = {
    scales: { x: { time: false, distr: 3 }, y: { distr: 3 } },
    axes: [{}, { splits: decades, filter: (_: uPlot, splits: number[]): number[] => splits }],
    series: [{}, ...series],
    legend: { live: false },
    cursor: { show: false },
  };
  chart(place, ["unknowns", "relative error"], options, data);
}

/** Bare axes, with a picture that is painted in the pixels of their canvas. */
function painted(
  place: HTMLElement,
  labels: Labels,
  [xs, ys]: readonly uPlot.Range.MinMax[],
  paint: (plot: uPlot) => void,
): void {
  const options = {
    scales: { x: { time: false, range: xs }, y: { range: ys } },
    series: [{}, { paths: (): null => null, points: { show: false } }],
    legend: { show: false },
    cursor: { show: false },
    hooks: { draw: [(plot: uPlot): void => (plot.ctx.save(), paint(plot), plot.ctx.restore())] },
  };
  chart(place, labels, options, [xs as number[], ys]);
}

export function drawPhase(place: HTMLElement, labels: Labels, x: Float64Array, y: Float64Array): void {
  painted(place, labels, [padded(rangeOf(x)), padded(rangeOf(y))], (plot) => {
    const { ctx } = plot;
    const at = (i: number): [number, number] => [plot.valToPos(x[i], "x", true), plot.valToPos(y[i], "y", true)];
    const [path, start] = [new Path2D(), new Path2D()];
    x.forEach((_, i) => path.lineTo(...at(i)));
    start.arc(...at(0), 4 * devicePixelRatio, 0, 2 * Math.PI);
    Object.assign(ctx, {
      strokeStyle: curveColour(4),
      fillStyle: curveColour(4),
      lineWidth: 1.5 * devicePixelRatio,
      lineJoin: "round",
    });
    ctx.stroke(path);
    ctx.fill(start);
  });
}

function colourScale(name: string, range: Range): HTMLElement {
  const bar = make("div", { className: "bar" });
  const stops = Array.from({ length: 11 }, (_, k) => `rgb(${shade(k / 10).join()})`);
  bar.style.background = `linear-gradient(to right, ${stops.join()})`;
  const ticks = ticksOf(range, 5).map((tick) => {
    const label = make("span", {}, brief(tick));
    label.style.left = `${100 * shareOf(range, tick)}%`;
    return label;
  });
  return make("div", { className: "scale" }, bar, make("div", { className: "ticks" }, ...ticks), make("p", {}, name));
}

export interface HeatMap {
  readonly name: string;
  readonly range: Range;
  /** Equally spaced. */
  readonly axes: readonly Float64Array[];
  readonly valueAt: (i: number, j: number) => number;
}

export function drawHeatMap(place: HTMLElement, labels: Labels, { name, range, axes: [x, y], valueAt }: HeatMap): void {
  const pixels = new ImageData(x.length, y.length);
  for (let j = 0; j < y.length; j++) {
    for (let i = 0; i < x.length; i++) {
      const value = valueAt(i, y.length - 1 - j);
      if (Number.isFinite(value)) pixels.data.set([...shade(shareOf(range, value)), 255], 4 * (i + j * x.length));
    }
  }
  const picture = make("canvas", { width: x.length, height: y.length });
  picture.getContext("2d")?.putImageData(pixels, 0, 0);
  painted(place, labels, [[...rangeOf(x)], [...rangeOf(y)]], ({ ctx, bbox: { left, top, width, height } }) =>
    // The outer points lie on the edges, and not half a cell inside them.
    ctx.drawImage(picture, 0.5, 0.5, x.length - 1, y.length - 1, left, top, width, height),
  );
  place.append(colourScale(name, range));
}
