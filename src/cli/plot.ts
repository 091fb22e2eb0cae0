// A solution as a picture: curves for one variable, and else a heat map per unknown, at the last value of a third variable.
import { writeFileSync } from "node:fs";
import { brief } from "../front/scale.js";
import { curvesSvg, heatMapSvg, stackedSvg } from "../front/svg.js";
import { planeOf, samplesToShow } from "../front/view.js";
import type { Samples, Solution } from "../index.js";
import { fileError } from "./files.js";
import { curvesText, heatMapText } from "./terminal-plot.js";

/** In place of a file's name. */
export const TERMINAL = "terminal";
const MOST_MAPS = 6;

function pictureOf(samples: Samples, title: string, asText: boolean): string {
  const [[variable, x], ...others] = Object.entries(samples.axes);
  const names = Object.keys(samples.values);
  if (others.length === 0) {
    const frame = { title, xLabel: variable, yLabel: names.length === 1 ? names[0] : "" };
    return (asText ? curvesText : curvesSvg)(
      frame,
      names.map((name) => ({ name, x, y: samples.values[name] })),
    );
  }
  const plane = planeOf(samples);
  const { labels, frames, rest } = plane;
  const last = frames ? frames.points.length - 1 : 0;
  const where = frames ? `${frames.name} = ${brief(frames.points[last], 6)}${rest}: ` : "";
  const frame = { title: where + title, xLabel: labels[0], yLabel: labels[1] };
  const maps = names
    .slice(0, MOST_MAPS)
    .map((name) => (asText ? heatMapText : heatMapSvg)(frame, name, plane.axes, plane.reader(name, last)));
  return asText ? maps.join("") : stackedSvg(maps);
}

export function plot(solution: Solution, title: string, target: string): void {
  const picture = pictureOf(samplesToShow(solution), title, target === TERMINAL);
  if (target === TERMINAL) return void process.stderr.write(picture);
  try {
    writeFileSync(target, picture);
  } catch (error) {
    throw fileError(error, `--plot ${target}`);
  }
}
