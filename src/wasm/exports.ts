/** An address in the kernels' memory. It never leaves this folder. */
export type Pointer = number;

/** The functions of assembly/index.ts. Booleans cross as 0 and 1. */
// prettier-ignore
export type Kernels = {
  memory: { readonly buffer: ArrayBuffer };
  mark(): Pointer;
  release(mark: Pointer): void;
  allocate(bytes: number): Pointer;

  run(code: Pointer, first: number, end: number, registers: Pointer, stride: number, count: number): void;

  multiplyAdd(m: number, n: number, k: number, factor: number,
    a: Pointer, strideA: number, b: Pointer, strideB: number, c: Pointer, strideC: number): void;
  multiplySparse(m: number, n: number, k: number, a: Pointer, b: Pointer, c: Pointer): void;
  luFactor(n: number, a: Pointer, pivots: Pointer): number;
  luSolve(n: number, factors: Pointer, pivots: Pointer, columns: number, b: Pointer): void;
  oneNorm(rows: number, columns: number, a: Pointer): number;
  inverseOneNorm(n: number, factors: Pointer, pivots: Pointer): number;
  addProduct(m: number, n: number, factor: number, a: Pointer, stride: number, x: Pointer, y: Pointer): void;
  dot(n: number, x: Pointer, y: Pointer): number;
  raise(n: number, x: Pointer, y: Pointer): void;
  hessenberg(n: number, a: Pointer, q: Pointer): void;
  schur(n: number, h: Pointer, q: Pointer): number;
  sylvester(m: number, n: number, s: Pointer, t: Pointer, c: Pointer): number;
  invariantSubspaces(n: number, t: Pointer, x: Pointer): void;
  symmetricEigen(n: number, a: Pointer, values: Pointer, q: Pointer): number;
  inverseCholesky(n: number, b: Pointer, w: Pointer): number;

  widenBand(count: number, lower: number, upper: number, band: Pointer, window: Pointer): number;
  bandedFactor(count: number, left: number, lower: number, upper: number,
    window: Pointer, pivots: Pointer, l: Pointer, u: Pointer): number;
  bandedForward(count: number, left: number, lower: number, l: Pointer, pivots: Pointer, x: Pointer): void;
  bandedBack(count: number, first: number, width: number, u: Pointer, x: Pointer): void;
  toeplitzSubstitute(n: number, c: Pointer, x: Pointer): void;
  historySums(n: number, count: number, ahead: number, weights: Pointer, past: Pointer, sums: Pointer): void;

  productAlong(before: number, n: number, after: number, m: number, a: Pointer, x: Pointer, y: Pointer): void;
  bandedAlong(before: number, n: number, after: number, lower: number, upper: number,
    a: Pointer, x: Pointer, y: Pointer): void;
  kroneckerSubstitute(directions: number, sizes: Pointer, matrices: Pointer, c: Pointer): void;
  rootsOfUnity(n: number, roots: Pointer): void;
  fft(before: number, n: number, after: number, roots: Pointer, x: Pointer): void;
  conjugateProducts(count: number, w: Pointer, x: Pointer): void;

  laguerreRule(n: number, a: number, nodes: Pointer, weights: Pointer, scaled: Pointer): void;
  laguerreColumns(first: number, end: number, a: number, count: number, x: Pointer, table: Pointer): void;
  jacobiRule(n: number, A: number, B: number, left: number, right: number, nodes: Pointer, weights: Pointer): void;
  jacobiColumns(first: number, end: number, a: number, b: number, derivative: number,
    count: number, x: Pointer, table: Pointer): void;
  fractionalJacobiColumns(first: number, end: number, a: number, b: number,
    count: number, x: Pointer, orders: Pointer, factors: Pointer, table: Pointer): void;
  weightedJacobiColumns(first: number, end: number, a: number, b: number, p: number,
    count: number, x: Pointer, orders: Pointer, factors: Pointer, work: Pointer, table: Pointer): void;
  fractionalChebyshevColumns(first: number, end: number,
    count: number, x: Pointer, orders: Pointer, factors: Pointer, work: Pointer, table: Pointer): void;
  legendreMoments(degree: number, count: number, gaps: Pointer, orders: Pointer, table: Pointer): void;
  legendreSums(length: number, series: Pointer, count: number, starts: Pointer, x: Pointer): void;

  elementSize(n: number): number;
  buildElement(n: number, block: Pointer): void;
  createSystem(n: number, element: Pointer, span: number, termCount: number,
    code: Pointer, stages: Pointer, registers: Pointer, coefficients: Pointer, gauges: Pointer): Pointer;
  addField(system: Pointer, register: number): void;
  addAntiderivative(system: Pointer, register: number, parent: number, initialValue: number): void;
  addIntegral(system: Pointer, register: number, parent: number, tempering: number, order: number,
    orderRegister: number, sensitivityRegister: number): void;
  setEquations(system: Pointer, residuals: Pointer, partials: Pointer, partialCount: number, linear: number): Pointer;
  applySweep(system: Pointer): void;
  attemptElement(system: Pointer, anchor: number, offset: number, width: number, position: number,
    closing: number, earliest: number, relative: number): number;
  measureRounding(system: Pointer): void;
  acceptElement(system: Pointer): void;
};
