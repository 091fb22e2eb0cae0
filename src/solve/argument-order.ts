// A JavaScript function that is written without arguments receives all variables. `t => …` in x and t thus receives x. Its own
// names for them give that away, but a minifier may have chosen those, so this is no more than a warning.
import { nodesOf } from "../language/expression.js";
import { type Model, statedIn } from "../problem/model.js";
import type { Warning } from "../solution/types.js";

export function argumentWarnings(model: Model): Warning[] {
  const names = model.variables.map(({ name }) => name);
  if (names.length === 1) return [];
  return nodesOf(statedIn(model)).flatMap((at) => {
    if (at.kind !== "callback") return [];
    const { name, declared = [] } = at.callback;
    const i = declared.findIndex((own, k) => names.includes(own) && own !== names[k]);
    const message = `The function ${name} receives (${names.join(", ")}), so its "${declared[i]}" is ${names[i]}. To choose its arguments, write ${name}(${declared.join(", ")}).`;
    return i < 0 ? [] : { code: "argument-order", message };
  });
}
