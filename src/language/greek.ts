const LETTERS = "αβγδεζηθικλμνξοπρστυφχψωµϵϕ";
// prettier-ignore
const NAMES = [
  "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
  "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega", "mu", "epsilon", "phi",
];

/** The name with its small Greek letters written out, so that α pasted from a paper finds the parameter alpha. */
export function spelledOut(name: string): string {
  return name.replace(/\P{ASCII}/gu, (letter) => NAMES[LETTERS.indexOf(letter)] ?? letter);
}

export function isGreekName(name: string): boolean {
  return NAMES.includes(name);
}
