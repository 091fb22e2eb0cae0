// The kernels as text. A byte is a digit to base 90, from "#" on, after a mark if it is 90 or more. Equal bytes thus always look
// alike, so the text compresses almost as well as they do; base64 would take a fifth more.
const [FIRST, BASE] = [35, 90];

export function toText(bytes: Uint8Array): string {
  const character = (digit: number): string => String.fromCharCode(FIRST + digit);
  return Array.from(bytes, (byte) =>
    byte < BASE ? character(byte) : character(BASE - 1 + Math.floor(byte / BASE)) + character(byte % BASE),
  ).join("");
}

export function fromText(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - FIRST;
    bytes[count++] = digit < BASE ? digit : (digit - BASE + 1) * BASE + text.charCodeAt(++i) - FIRST;
  }
  return bytes.subarray(0, count);
}
