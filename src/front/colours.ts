// The colours of all plots.

/** For curves. They differ in lightness as well as in hue, and show on white and on black. */
const CURVE_COLOURS: readonly string[] = [
  "#2f7ed8",
  "#e8710a",
  "#1b9e77",
  "#c2449b",
  "#8a6fd1",
  "#a88a00",
  "#d23f3f",
  "#6b7c8c",
];

export function curveColour(index: number): string {
  return CURVE_COLOURS[index % CURVE_COLOURS.length];
}

/** From dark to light, so that the order survives printing in grey. */
const RAMP = [
  [48, 18, 84],
  [56, 78, 142],
  [36, 134, 142],
  [66, 186, 116],
  [180, 220, 56],
  [253, 240, 120],
];

/** Red, green and blue for a share from 0 to 1 of a scale. */
export function shade(share: number): number[] {
  const place = Math.max(0, Math.min(1, share)) * (RAMP.length - 1);
  const below = Math.min(RAMP.length - 2, Math.floor(place));
  return RAMP[below].map((channel, k) => Math.round(channel + (place - below) * (RAMP[below + 1][k] - channel)));
}
