// Data are evaluated once per grid, however many iterations read them.
import { type Rewrite, rewriter, symbol } from "../language/build.js";
import { isSwitched } from "../language/compile.js";
import { type Expression, isDataIn } from "../language/expression.js";
import { type GridAxis, gridValues } from "../language/grid.js";
import type { Model } from "../problem/model.js";
import { checkGrid } from "./data.js";

export class DataTables {
  /** Puts a symbol in place of each datum in a formula. A step stays in sight of what it switches. */
  readonly extracted: Rewrite;
  private readonly data = new Map<string, Expression>();

  constructor(private readonly model: Model) {
    this.extracted = rewriter((at) => {
      if (at.kind === "number" || isSwitched(at) || !isDataIn(at, model.variables)) return undefined;
      const name = `data#${this.data.size}`;
      return (this.data.set(name, at), symbol(name));
    });
  }

  /** By symbol. */
  on(axes: readonly GridAxis[]): Map<string, Float64Array> {
    return new Map(Array.from(this.data, ([name, value]) => [name, gridValues(value, axes)]));
  }

  /** Throws the error that names a datum which is not finite on the grid, if there is one. */
  check(axes: readonly GridAxis[]): void {
    for (const value of this.data.values()) checkGrid(gridValues(value, axes), 0, axes, value, this.model);
  }
}
