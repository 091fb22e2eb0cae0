// Problems with known answers. Each is drawn on the unit interval and then given its units: an operator of order α is multiplied by
// the length to that power, and the solution by a magnitude from 1e-12 to 1e12.
import { gaussJacobi } from "polyfrac/quadrature";
import { gamma, jacobi, mittagLeffler as E, rgamma } from "polyfrac/special";

const { PI, abs, ceil, cos, exp, max, min, sin } = Math;

const scaled = (name, { name: x, length }, order, u = "u") => `${length ** order} * ${name}(${u}, ${x}, ${order})`;
const domainOf = (...intervals) =>
  Object.fromEntries(intervals.map(({ name, lower, upper }) => [name, [lower, upper]]));
const sumOf = (terms, of) => terms.reduce((sum, term) => sum + of(term), 0);

/** The value at the start, and above order 1 the rate, in units of the interval. */
function initial({ name, lower, length }, order, value, rate = 0, u = "u") {
  const conditions = [
    `${u} = ${value} at ${name} = ${lower}`,
    `${length} * diff(${u}, ${name}) = ${rate} at ${name} = ${lower}`,
  ];
  return conditions.slice(0, ceil(order));
}

/** The λ of D^α u = λu: decay, growth by up to e^25, or stiffness. Above order 1 decay oscillates, by up to 30 periods. */
function rateFor(draw, order) {
  const kind = draw.oneOf("decay", "decay", "growth", "stiff");
  if (kind === "growth") return draw.uniform(0.1, 25) ** order;
  const rate = kind === "stiff" ? draw.decades(2, 9) : draw.decades(-1, 1.5);
  return -(order > 1.5 ? min(rate, draw.uniform(20, 190) ** order) : rate);
}

function relaxation(draw, size) {
  const [t, order] = [draw.interval("t"), draw.order()];
  const [rate, value, slope, source] = [
    rateFor(draw, order),
    draw.oneOf(0, 1, 1),
    order > 1 ? draw.uniform(-1, 1) : 0,
    draw.uniform(0.1, 1),
  ];
  const rl = value === 0 && order < 1 && draw.chance(0.5);
  return {
    problem: {
      equation: `${scaled(rl ? "rl" : "caputo", t, order)} = ${rate} * u + ${size * source}`,
      domain: domainOf(t),
      conditions: initial(t, order, size * value, size * slope),
    },
    // Where E grows like exp(z^(1/α)), the two roundings of its argument are magnified.
    sensitivity: (2 * max(rate, 0) ** (1 / order)) / order,
    exact(x) {
      const [s, z] = [t.share(x), rate * t.share(x) ** order];
      return [
        size * (value * E(order, 1, z) + slope * s * E(order, 2, z) + source * s ** order * E(order, order + 1, z)),
      ];
    },
  };
}

/** y + iz obeys D^α w = λw with a complex λ, and z has units of its own. */
function spiral(draw, size) {
  const [t, order, ratio] = [draw.interval("t"), draw.order(), draw.decades(-3, 3)];
  const [modulus, angle] = [draw.uniform(1, 40) ** order, min(PI, (draw.uniform(0.85, 1.6) * order * PI) / 2)];
  const [re, im] = [modulus * cos(angle), modulus * sin(min(angle, 3))];
  return {
    problem: {
      equation: [
        `${scaled("caputo", t, order, "y")} = ${re} * y - ${im / ratio} * z`,
        `${scaled("caputo", t, order, "z")} = ${im * ratio} * y + ${re} * z`,
      ],
      unknowns: ["y", "z"],
      domain: domainOf(t),
      conditions: [...initial(t, order, size, 0, "y"), ...initial(t, order, 0, 0, "z")],
    },
    exact(x) {
      const w = E(order, 1, { re: re * t.share(x) ** order, im: im * t.share(x) ** order });
      return [size * w.re, size * ratio * w.im];
    },
  };
}

/** A sum of three powers from the least given, as numbers and as text, with any derivative of it. */
function powersFrom(draw, interval, least) {
  const terms = [0, 1, 2].map((k) => [draw.signed(-0.5, 0), least + k * draw.uniform(0.1, 1.5)]);
  const derived = (order) =>
    terms.map(([factor, power]) => [factor * gamma(power + 1) * rgamma(power + 1 - order), power - order]);
  return {
    at: (x) => sumOf(terms, ([factor, power]) => factor * interval.share(x) ** power),
    text: (order) =>
      `(${derived(order)
        .map(([factor, power]) => `${factor} * ${interval.unit}^${power}`)
        .join(" + ")})`,
  };
}

/** Two orders, a coefficient that varies, and perhaps a cube. */
function powers(draw, size) {
  const [t, order] = [draw.interval("t"), draw.order()];
  const [lower, sum, rate] = [
    order * draw.uniform(0.1, 0.9),
    powersFrom(draw, t, order + draw.uniform(0, 0.7)),
    draw.decades(-1, 4),
  ];
  const reaction = draw.oneOf(
    (v) => `${rate} * (2 + cos(5 * ${t.unit})) * ${v}`,
    (v) => `${rate} * ${v}^3 + ${v}`,
  );
  const left = `(${scaled("caputo", t, order)} + ${scaled("caputo", t, lower)}) / ${size} + ${reaction(`(u / ${size})`)}`;
  return {
    problem: {
      equation: `${left} = ${sum.text(order)} + ${sum.text(lower)} + ${reaction(`(1 + ${sum.text(0)})`)}`,
      domain: domainOf(t),
      conditions: initial(t, order, size),
    },
    exact: (x) => [size * (1 + sum.at(x))],
  };
}

/** A load that is on for as little as a millionth of the time. */
function box(draw, size) {
  const [t, order] = [draw.interval("t"), draw.order()];
  const [rate, on] = [-draw.decades(-1, 1.5), t.lower + t.length * draw.uniform(0.05, 0.9)];
  const off = on + t.length * draw.decades(order > 1 ? -3 : -6, -1.5);
  // The difference of the two responses cancels, so beyond the load it is the integral of their slope.
  const kernel = (lag) => lag ** (order - 1) * E(order, order, rate * lag ** order);
  const response = (lag) => (lag > 0 ? lag ** order * E(order, order + 1, rate * lag ** order) : 0);
  const width = (off - on) / t.length;
  return {
    problem: {
      equation: `${scaled("caputo", t, order)} = ${rate} * u + ${size} * step(t - (${on})) * step(${off} - t)`,
      domain: domainOf(t),
      conditions: initial(t, order, 0),
    },
    features: [on, off],
    exact(x) {
      const [since, after] = [on, off].map((moment) => (x - moment) / t.length);
      return [
        size * (after > width ? integral((lag) => kernel(after + lag), 0, width) : response(since) - response(after)),
      ];
    },
  };
}

/** ∫ (y − from)^power f(y) dy by Gauss's rule. */
function integral(f, from, to, power = 0) {
  const [{ nodes, weights }, half] = [gaussJacobi(24, 0, power), (to - from) / 2];
  return half ** (power + 1) * nodes.reduce((sum, node, i) => sum + weights[i] * f(from + half * (1 + node)), 0);
}

/** A Gaussian source, as narrow as a millionth of the time. The answer is its fractional integral, in units of its width. */
function pulse(draw, size) {
  const [t, order] = [draw.interval("t"), draw.order()];
  const [centre, width] = [
    t.lower + t.length * draw.uniform(0.2, 0.9),
    max(t.length * draw.decades(-6, -1.7), 1e-12 * abs(t.lower)),
  ];
  const reach = 7;
  function integrated(z) {
    let sum = 0;
    for (let to = min(z, reach); to > -reach;) {
      const from = to - (to === z ? 1 : min(1, max(z - to, 0.5)));
      if (to === z || z - to < 0.5)
        sum += [z - from, z - to].reduce(
          (part, end, k) =>
            part + (end > 0 ? (1 - 2 * k) * integral((lag) => exp(-((z - lag) ** 2)), 0, end, order - 1) : 0),
          0,
        );
      else sum += integral((y) => exp(-y * y) * (z - y) ** (order - 1), from, to);
      to = from;
    }
    return sum * rgamma(order);
  }
  return {
    problem: {
      equation: `${width ** order} * caputo(u, t, ${order}) = ${size} * exp(-((t - (${centre})) / ${width})^2)`,
      domain: domainOf(t),
      conditions: initial(t, order, 0),
    },
    features: [-2, -1, 0, 0.4, 0.8, 1.5, 3].map((z) => centre + z * width),
    exact: (x) => [size * integrated((x - centre) / width)],
  };
}

/** Between two given values, a Mittag-Leffler function or a sum of powers. */
function twoPoint(draw, size) {
  const [x, order] = [draw.interval("x"), draw.order(1.1)];
  const [rate, slope] = [draw.oneOf(-draw.uniform(0, 2), draw.uniform(1, 15) ** order), draw.uniform(-1, 1)];
  const name = draw.oneOf("caputo", "rl");
  const sum = draw.chance(0.5) ? powersFrom(draw, x, order + draw.uniform(-0.5, 0.7)) : undefined;
  const modes = (s, z) =>
    name === "rl" ? s ** (order - 1) * E(order, order, z) : E(order, 1, z) + slope * s * E(order, 2, z);
  const at = (point) => size * (sum ? sum.at(point) : modes(x.share(point), rate * x.share(point) ** order));
  const operator = sum ? "rl" : name;
  return {
    problem: {
      equation: `${scaled(operator, x, order)} = ${rate} * u${sum ? ` + ${size} * (${sum.text(order)} - ${rate} * ${sum.text(0)})` : ""}`,
      domain: domainOf(x),
      conditions: [x.lower, x.upper].map((end) => `u = ${at(end)} at x = ${end}`),
    },
    exact: (point) => [at(point)],
  };
}

/** A left or a right Caputo derivative, with conditions on the slope at one end or at both. */
function slopes(draw, size) {
  const [x, order, right] = [draw.interval("x"), draw.order(1.02), draw.chance(0.5)];
  const [rate, slope] = [draw.oneOf(-draw.uniform(0, 20), draw.uniform(1, 15) ** order), draw.uniform(-1, 1)];
  const term = (s, b) => s ** (b - 1) * E(order, b, rate * s ** order);
  const value = (s) => size * (term(s, 1) + slope * term(s, 2));
  const gradient = (s) => size * (rate * term(s, order) + slope * term(s, 1));
  const condition = (s, [a, b]) =>
    `${a} * u + ${(right ? -b : b) * x.length} * diff(u, x) = ${a * value(s) + b * gradient(s)} at x = ${right === (s === 0) ? x.upper : x.lower}`;
  return {
    problem: {
      equation: `${scaled(right ? "caputoRight" : "caputo", x, order)} = ${rate} * u`,
      domain: domainOf(x),
      conditions: [condition(0, draw.oneOf([1, 0], [0, 1], [1, -1])), condition(1, draw.oneOf([0, 1], [1, 1]))],
    },
    exact: (point) => [value(right ? (x.upper - point) / x.length : x.share(point))],
  };
}

/** Eigenfunctions of the Riesz operator with a weight, in an equation with a reaction. */
function riesz(draw, size) {
  const [x, order] = [draw.interval("x"), draw.order()];
  const [degree, rate, half] = [Math.floor(draw.uniform(0, 9)), draw.decades(-1, 2), order / 2];
  const polynomial = `jacobi(${degree}, ${half}, ${half}, 2 * ${x.unit} - 1)`;
  const weight = `(4 * ${x.unit} * (${x.upper} - x) / ${x.length})^${half}`;
  const eigenvalue = (2 ** order * gamma(degree + order + 1)) / gamma(degree + 1);
  return {
    problem: {
      equation: `${rate} * u - ${scaled("riesz", x, order)} = ${size} * (${eigenvalue} + ${rate} * ${weight}) * ${polynomial}`,
      domain: domainOf(x),
      conditions: "u = 0 on boundary",
    },
    exact: (point) => [
      size *
        ((4 * x.share(point) * (x.upper - point)) / x.length) ** half *
        jacobi(degree, half, half, 2 * x.share(point) - 1),
    ],
  };
}

/** Two modes between absorbing or reflecting walls, or under a Riesz operator on a ring; with growth or decay beside diffusion. */
function separable(draw, size) {
  const [x, t, order] = [draw.interval("x"), draw.interval("t"), draw.order()];
  const ends = draw.oneOf("absorbing", "reflecting", "ring");
  const [across, wave, shape] =
    ends === "ring" ? [draw.order(), 2 * PI, cos] : [2, PI, ends === "absorbing" ? sin : cos];
  const modes = [1, draw.oneOf(2, 3, 5)].map((k, i) => ({ k, factor: i ? draw.uniform(-1, 1) : 1 }));
  const diffusion = -rateFor(draw, order) / (wave * modes[1].k) ** across;
  const [kappa, reaction] = diffusion > 0 ? [diffusion, 0] : [0.01, draw.uniform(0.1, 3) ** order];
  const start = modes.map(({ k, factor }) => `${size * factor} * ${shape.name}(${wave * k} * ${x.unit})`).join(" + ");
  const boundary = {
    absorbing: ["u = 0 on boundary"],
    reflecting: [x.lower, x.upper].map((end) => `diff(u, x) = 0 at x = ${end}`),
    ring: [`u(${x.lower}, t) = u(${x.upper}, t)`],
  };
  const inTime = new Map();
  return {
    problem: {
      equation: `${scaled("caputo", t, order)} = ${kappa} * ${scaled(ends === "ring" ? "riesz" : "diff", x, across)} + ${reaction} * u`,
      domain: domainOf(x, t),
      conditions: [...initial(t, order, start), ...boundary[ends]],
    },
    exact(point, time) {
      if (!inTime.has(time))
        inTime.set(
          time,
          modes.map(({ k }) => E(order, 1, (reaction - kappa * (wave * k) ** across) * t.share(time) ** order)),
        );
      return [
        size *
          modes.reduce(
            (sum, { k, factor }, i) => sum + factor * shape(wave * k * x.share(point)) * inTime.get(time)[i],
            0,
          ),
      ];
    },
  };
}

/** In their shares of all problems. */
export const FAMILIES = [
  ...[relaxation, relaxation, relaxation, relaxation, spiral, spiral, powers, powers, slopes, box, pulse, pulse],
  ...[twoPoint, riesz, separable, separable],
];
