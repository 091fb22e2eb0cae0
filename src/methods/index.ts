// What follows from the list of methods: their names, and the types of their options.
import * as list from "./list.js";
import type { Method } from "./parts/method.js";

type Listed = (typeof list)[keyof typeof list];

/** What the option `method` can name. */
export type MethodName = Listed["name"];

/** By name, the options that each method adds to those of every solve. */
export type MethodOptions = {
  [Each in Listed as Each["name"]]: Each extends Method<string, infer Options> ? Options : never;
};

/** In alphabetical order. */
export const METHODS: readonly Method<MethodName>[] = Object.values(list).sort((x, y) => (x.name < y.name ? -1 : 1));
