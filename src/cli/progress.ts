// A progress bar on a terminal, for solves that take a while.
import type { Progress } from "../index.js";

export interface Terminal {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

export interface ProgressBar {
  /** Undefined unless the stream is a terminal. */
  readonly onProgress: ((progress: Progress) => void) | undefined;
  readonly clear: () => void;
}

const WIDTH = 30;
/** A solve that is over within so many milliseconds shows no bar. */
const DELAY = 300;
const ERASE_LINE = "\r\u001b[K";

export function progressBar(terminal: Terminal, delay: number = DELAY): ProgressBar {
  const start = performance.now();
  let shown = false;
  const draw = ({ stage, fraction }: Progress): void => {
    if (performance.now() - start < delay) return;
    const bar = "█".repeat(Math.round(fraction * WIDTH)).padEnd(WIDTH, "░");
    terminal.write(`${ERASE_LINE}${bar} ${(100 * fraction).toFixed(0).padStart(3)}% ${stage}`);
    shown = true;
  };
  return { onProgress: terminal.isTTY ? draw : undefined, clear: () => void (shown && terminal.write(ERASE_LINE)) };
}
