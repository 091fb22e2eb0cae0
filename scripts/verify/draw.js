// Seeded draws of the things that every problem has.

/** Marsaglia's xorshift, from a seed that is first scattered. */
export class Draw {
  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
    for (let i = 0; i < 8; i++) this.uniform();
  }

  uniform(lower = 0, upper = 1) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return lower + ((upper - lower) * (this.state >>> 0)) / 2 ** 32;
  }

  chance(probability) {
    return this.uniform() < probability;
  }

  oneOf(...choices) {
    return choices[Math.floor(this.uniform(0, choices.length))];
  }

  /** Even in the logarithm. */
  decades(lower, upper) {
    return 10 ** this.uniform(lower, upper);
  }

  signed(lower, upper) {
    return this.oneOf(-1, 1) * this.decades(lower, upper);
  }

  /** One in eight is within 1e-8 of a whole number, and one in sixteen is whole. */
  order(lower = 0.02, upper = 2) {
    const near = this.oneOf(1, 1, 2) + (this.chance(2 / 3) ? this.signed(-12, -8) : 0);
    return this.chance(3 / 16) && near > lower && near <= upper ? near : this.uniform(lower, upper);
  }

  /** From 1e-6 to 1e6 long. It starts at 0, up to a million lengths away, or at a year. */
  interval(name) {
    const wanted = this.decades(-6, 6);
    const lower = this.oneOf(0, 0, wanted * this.signed(-2, 6), wanted * this.signed(-1, 1), 1990);
    const upper = lower + wanted;
    const length = upper - lower;
    return {
      name,
      lower,
      upper,
      length,
      unit: `((${name} - (${lower})) / ${length})`,
      share: (x) => (x - lower) / length,
    };
  }
}
