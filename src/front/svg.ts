// Curves and heat maps as SVG, with nothing but shapes and escaped text.
import { curveColour, shade } from "./colours.js";
import { type Range, brief, rangeOf, shareOf, ticksOf } from "./scale.js";

export interface Frame {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
}

export interface Curve {
  readonly name: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

const [WIDTH, HEIGHT] = [720, 420];
const [LEFT, TOP, BOTTOM] = [84, 44, HEIGHT - 52];
const LONGEST_TITLE = 84;
const MOST_NAMED = 16;
const SHADES = 96;

function escaped(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
}

function label(x: number, y: number, anchor: string, text: string, more: string = ""): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}"${more}>${escaped(text)}</text>`;
}

/** The plotting area, up to a right edge. On logarithmic axes, ranges and values are exponents. */
class Area {
  constructor(
    private readonly xs: Range,
    private readonly ys: Range,
    readonly right: number,
    private readonly logarithmic: boolean = false,
  ) {}

  x(value: number): number {
    return LEFT + (this.right - LEFT) * shareOf(this.xs, value);
  }

  y(value: number): number {
    return BOTTOM - (BOTTOM - TOP) * shareOf(this.ys, value);
  }

  /** The whole picture around some shapes. */
  picture({ title, xLabel, yLabel }: Frame, shapes: readonly string[]): string {
    const { right, logarithmic } = this;
    const [across, up] = [this.xs, this.ys].map((range) => ticksOf(range, 6, logarithmic ? 1 : 0));
    const text = (tick: number): string => brief(logarithmic ? 10 ** tick : tick, 15);
    const grid = [
      ...across.map((x) => `M${this.x(x).toFixed(1)} ${TOP}V${BOTTOM}`),
      ...up.map((y) => `M${LEFT} ${this.y(y).toFixed(1)}H${right}`),
    ];
    const heading = title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE)}…` : title;
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" height="${HEIGHT}" role="img" font-family="sans-serif" font-size="13" fill="#222">`,
      `<title>${escaped(heading)}</title>`,
      `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
      `<path d="${grid.join("")}" stroke="#e4e7eb"/>`,
      ...shapes,
      `<path d="M${LEFT} ${TOP}H${right}V${BOTTOM}H${LEFT}Z" fill="none" stroke="#888"/>`,
      ...across.map((x) => label(this.x(x), BOTTOM + 18, "middle", text(x))),
      ...up.map((y) => label(LEFT - 7, this.y(y) + 4, "end", text(y))),
      label(WIDTH / 2, 26, "middle", heading, ' font-size="15"'),
      label((LEFT + right) / 2, HEIGHT - 12, "middle", xLabel),
      label(-(TOP + BOTTOM) / 2, 18, "middle", yLabel, ' transform="rotate(-90)"'),
      "</svg>\n",
    ].join("\n");
  }
}

function padded([lower, upper]: Range): Range {
  return [lower - (upper - lower) / 25, upper + (upper - lower) / 25];
}

/** A curve has a gap where it is not finite. On logarithmic axes its points are marked. */
export function curvesSvg(frame: Frame, curves: readonly Curve[], logarithmic: boolean = false): string {
  const [xs, ys] = (["x", "y"] as const).map((part) =>
    curves.map((curve) => Array.from(curve[part], (value) => (logarithmic ? Math.log10(value) : value))),
  );
  const names = curves.length > 1 ? curves.slice(0, MOST_NAMED).map(({ name }) => name.slice(0, 26)) : [];
  const right = WIDTH - 30 - Math.max(0, ...names.map(({ length }) => 24 + 7 * length));
  const area = new Area(
    logarithmic ? padded(rangeOf(...xs)) : rangeOf(...xs),
    padded(rangeOf(...ys)),
    right,
    logarithmic,
  );
  const shapes = curves.map((_, c) => {
    const points = xs[c].map((x, i) =>
      Number.isFinite(x + ys[c][i]) ? `${area.x(x).toFixed(1)} ${area.y(ys[c][i]).toFixed(1)}` : "",
    );
    const line = points.map((point, i) => point && (points[i - 1] ? "L" : "M") + point).join("");
    const pen = `fill="none" stroke="${curveColour(c)}" stroke-linejoin="round" stroke-linecap="round"`;
    const dots = logarithmic
      ? `<path d="${points.map((point) => point && `M${point}h0`).join("")}" ${pen} stroke-width="7"/>`
      : "";
    return `<path d="${line}" ${pen} stroke-width="2"/>${dots}`;
  });
  const legend = names.map(
    (name, c) =>
      `<path d="M${right + 12} ${TOP + 10 + 20 * c}h16" stroke="${curveColour(c)}" stroke-width="3"/>` +
      label(right + 34, TOP + 14 + 20 * c, "start", name),
  );
  return area.picture(frame, [...shapes, ...legend]);
}

/** @param valueAt By the indices of equally spaced points. Where it is not finite, the map is blank. */
export function heatMapSvg(
  frame: Frame,
  name: string,
  [x, y]: readonly Float64Array[],
  valueAt: (i: number, j: number) => number,
): string {
  const rows = Array.from(y, (_, j) => x.map((__, i) => valueAt(i, j)));
  const [area, range] = [new Area(rangeOf(x), rangeOf(y), WIDTH - 120), rangeOf(...rows)];
  const edge = (axis: Float64Array, i: number): number =>
    (axis[Math.max(0, i - 1)] + axis[Math.min(i, axis.length - 1)]) / 2;
  const cells = Array.from({ length: SHADES }, (): string[] => []);
  rows.forEach((row, j) => {
    const levels = row.map((value) =>
      Number.isFinite(value) ? Math.round((SHADES - 1) * shareOf(range, value)) : NaN,
    );
    const [from, to] = [j, j + 1].map((k) => area.y(edge(y, k)).toFixed(1));
    for (let first = 0, end = 1; first < row.length; first = end++) {
      while (levels[end] === levels[first]) end++;
      const [left, right] = [first, end].map((k) => area.x(edge(x, k)).toFixed(1));
      cells[levels[first]]?.push(`M${left} ${from}H${right}V${to}H${left}Z`);
    }
  });
  const step = (BOTTOM - TOP) / SHADES;
  const shapes = cells.map((paths, level) => {
    const bar = `M${area.right + 16} ${(BOTTOM - step * level).toFixed(1)}h16V${(BOTTOM - step * (level + 1)).toFixed(1)}h-16Z`;
    return `<path d="${paths.join("")}${bar}" fill="rgb(${shade(level / (SHADES - 1)).join()})" shape-rendering="crispEdges"/>`;
  });
  const scale = ticksOf(range, 5).map((tick) =>
    label(area.right + 38, BOTTOM + 4 - (BOTTOM - TOP) * shareOf(range, tick), "start", brief(tick, 15)),
  );
  return area.picture(frame, [...shapes, ...scale, label(area.right + 24, BOTTOM + 18, "middle", name.slice(0, 20))]);
}

/** Pictures one below the other. */
export function stackedSvg(pictures: readonly string[]): string {
  if (pictures.length === 1) return pictures[0];
  const [height, placed] = [
    HEIGHT * pictures.length,
    pictures.map((picture, k) => picture.replace("<svg ", `<svg y="${HEIGHT * k}" `)),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}">\n${placed.join("")}</svg>\n`;
}
