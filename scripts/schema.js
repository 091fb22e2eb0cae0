// The JSON Schema of problem files, for editors. It describes the clean form; the reader takes more, and checks more.
const text = { type: "string" };
const texts = { anyOf: [text, { type: "array", items: text }] };
const number = { anyOf: [{ type: "number" }, text] };
const interval = { type: "array", items: number, minItems: 2, maxItems: 2 };
const byName = (entry) => ({ type: "object", additionalProperties: entry });
const described = (description, schema) => ({ description, ...schema });

const COMMON = {
  tolerance: described("The largest error, relative to the size of the solution. The default is 1e-8.", {
    anyOf: [{ type: "number", exclusiveMinimum: 0, exclusiveMaximum: 1 }, text],
  }),
  guess: described("Where Newton's iteration starts, for all unknowns or by name.", {
    anyOf: [number, byName(number)],
  }),
  window: described("The part of a half line on which the tolerance holds.", { anyOf: [interval, byName(interval)] }),
  timeLimit: described("In seconds.", { anyOf: [{ type: "number", exclusiveMinimum: 0 }, text] }),
};

export function problemSchema(methods) {
  const only = (properties) => ({
    type: "object",
    properties: { ...COMMON, ...properties },
    additionalProperties: false,
  });
  const ofMethod = ({ name, summary, options }) => ({
    ...only({
      method: described(summary, { const: name }),
      ...Object.fromEntries(Object.entries(options).map(([option, description]) => [option, { description }])),
    }),
    required: ["method"],
  });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A polyfrac problem",
    type: "object",
    required: ["equation", "domain"],
    additionalProperties: false,
    properties: {
      $schema: text,
      equation: described('One equation, such as "caputo(u, t, 0.5) = -u", or one per unknown.', texts),
      domain: described('Each variable with its interval. An end may be an expression, and the upper one "inf".', {
        ...byName(interval),
        minProperties: 1,
      }),
      conditions: described('Such as "u(0) = 1" or "u = 0 on boundary".', texts),
      parameters: described("Numbers, and expressions in the variables and in each other.", byName(number)),
      unknowns: described('The names of the unknown functions. The default is "u".', texts),
      options: described("With a method, its own options apply as well.", {
        anyOf: [only({}), ...methods.map(ofMethod)],
      }),
    },
  };
}
