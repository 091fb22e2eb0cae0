// A periodic line: the values at an odd number of equally spaced points, with operators by Fourier modes.
import { operator, symbol } from "../../language/build.js";
import type { Variable } from "../../language/expression.js";
import { periodicAxis } from "../../language/grid.js";
import { filled } from "../../linalg/blocks.js";
import { Matrix } from "../../linalg/matrix.js";
import { fourierBasis } from "../../operators/bases/fourier.js";
import type { Atom } from "../../problem/form.js";
import { isPeriodicOperator, symbolOf } from "../../problem/periodic.js";
import { filtered, spectrumOf } from "../../wasm/fourier.js";
import type { Line, Space } from "./line.js";

export class CircleLine implements Line {
  readonly points: Line["points"];
  readonly factor: Line["factor"];
  readonly tooThin: boolean = false;

  constructor(
    private readonly variable: Variable,
    readonly size: number,
  ) {
    this.factor = { variable, basis: fourierBasis(size, variable.upper - variable.lower) };
    this.points = periodicAxis(variable, size);
  }

  private table({ operator: name, order, tempering }: Atom): Matrix {
    const { variable, size } = this;
    const at = operator(name, symbol("u"), variable, order, tempering);
    isPeriodicOperator(at, [variable]);
    return new Matrix(
      size,
      size,
      filtered([size], symbolOf([{ factor: 1, operators: [at] }], [variable], [size]), Matrix.identity(size).data),
    );
  }

  private spectrum({ columns, data }: Matrix): Float64Array {
    const { size } = this;
    const modes = spectrumOf([size], data);
    const magnitudes = filled(
      (size + 1) / 2,
      columns,
      (k, l) => (2 * Math.hypot(modes[2 * (k + l * size)], modes[2 * (k + l * size) + 1])) / size,
    );
    const spectrum = new Float64Array(magnitudes.rows);
    magnitudes.data.forEach(
      (mode, at) => (spectrum[at % spectrum.length] = Math.max(spectrum[at % spectrum.length], mode)),
    );
    return spectrum;
  }

  spaceFor(): Space {
    const { variable, size, points } = this;
    const [identity, tables] = [Matrix.identity(size), new Map<Atom, Matrix>()];
    return {
      variable,
      tests: identity,
      fit: { points, weights: identity },
      table: (atom) =>
        atom ? (tables.get(atom) ?? (tables.set(atom, this.table(atom)).get(atom) as Matrix)) : identity,
      spectra: (coefficients) => [this.spectrum(coefficients)],
    };
  }

  adapted([spectrum]: readonly Float64Array[], target: number): Line | undefined {
    return spectrum.subarray(-4).some((mode) => mode > target) ? this.finer() : undefined;
  }

  finer(): Line {
    return new CircleLine(this.variable, 2 * Math.ceil(0.7 * this.size) + 1);
  }
}
