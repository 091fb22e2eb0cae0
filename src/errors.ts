/** A place in the caller's input: a field such as `conditions[1]`, and perhaps a position in its text. */
export interface Place {
  readonly field: string;
  readonly text?: string;
  /** Counted from 0, in UTF-16 code units. */
  readonly position?: number;
}

/** How much of a long text is quoted on either side of a position. */
const CONTEXT = 40;

function describe(reason: string, { field, text, position }: Place): string {
  if (text === undefined || position === undefined) return `${field}: ${reason}`;
  const start = Math.max(0, position - CONTEXT);
  const before = (start > 0 ? "…" : "") + text.slice(start, position);
  const after = text.slice(position, position + CONTEXT) + (text.length > position + CONTEXT ? "…" : "");
  const excerpt = (before + after).replace(/[\s\p{Cc}]/gu, " ");
  return `${field}, column ${position + 1}: ${reason}\n  ${excerpt}\n  ${" ".repeat(before.length)}^`;
}

/** The caller's mistake. The message names the field, points at the position, and says what would work. */
export class ProblemError extends Error {
  /** The name of the class, which survives a minifier and a message between threads. */
  override readonly name: string = "ProblemError";
  /** The field or argument at fault, such as `equation`, `conditions[1]` or `options.tolerance`. */
  readonly field: string;
  /** Where in the field's text the mistake is, counted from 0. */
  readonly position: number | undefined;

  constructor(reason: string, place: Place | string) {
    const at = typeof place === "string" ? { field: place } : place;
    super(describe(reason, at));
    this.field = at.field;
    this.position = at.position;
  }
}

/** A valid problem that no method takes. The message says which feature is the cause. */
export class UnsupportedError extends Error {
  /** The name of the class, which survives a minifier and a message between threads. */
  override readonly name: string = "UnsupportedError";

  constructor(reason: string, place?: Place) {
    super(place ? describe(reason, place) : reason);
  }
}

/** States one clause of what a method or a solver takes. */
export function demand(holds: unknown, reason: string): asserts holds {
  if (!holds) throw new UnsupportedError(reason);
}

/** The first line of a refusal, as a clause. */
export function reasonOf({ message }: UnsupportedError): string {
  return message.split("\n")[0].replace(/\.$/, "");
}
