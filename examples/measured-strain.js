// The stress in a Scott Blair material, from a strain that was measured at uneven times.
import { differintegrate } from "polyfrac/operators";

// Made-up readings of a ramp that levels off: tanh t, to four decimals.
const strain = {
  x: [0, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5],
  y: [0, 0.0997, 0.2449, 0.4621, 0.6351, 0.7616, 0.9051, 0.964, 0.9951, 0.9993, 0.9999],
};
const stress = differintegrate(strain, { operator: "caputo", order: 0.4 });

for (const t of [0.5, 1, 2, 4]) console.log(`t = ${t}: stress ${stress(t).toFixed(2)}`);
