// A sample of `npm run verify`.
import { expect, test } from "vitest";
import { judge } from "../scripts/verify/judge.js";

/** These once broke the promise, each for another cause. */
const HARD = [191, 252, 303, 653, 879, 3083, 3103, 3278, 5345, 6189];

test.each([...Array.from({ length: 64 }, (_, k) => 96 + k), ...HARD])(
  "problem %i is solved within its estimate",
  (seed) => {
    expect(judge(seed)).toMatchObject({ verdict: "solved" });
  },
);

test("a mean that drifts by rounding is refused", () => {
  expect(judge(1471)).toMatchObject({ verdict: "refused", note: expect.stringContaining("drift") });
});
