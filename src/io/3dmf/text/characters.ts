/** Character-level scanning of a text metafile. It works on bytes, because comments may be in any encoding. */

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const BACKSLASH = 0x5c;
export const BAR = 0x7c;

/** The letters of C's escape sequences for consecutive control characters, from `FIRST_ESCAPED` on. */
export const ESCAPES = 'abtnvfr';
export const FIRST_ESCAPED = 7;

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** Whether a byte ends a word or a number. */
export function isDelimiter(byte: number): boolean {
  return (
    byte <= SPACE || byte === COMMA || byte === HASH || byte === OPEN_PAREN || byte === CLOSE_PAREN || byte === BAR
  );
}

/** Whether the `#` at `at` starts a comment, and is not part of a number such as Windows's `1.#INF`. */
export function isComment(bytes: Uint8Array, at: number): boolean {
  return bytes[at - 1] !== DOT || !/^(INF|IND|QNA|SNA)/.test(String.fromCharCode(...bytes.subarray(at + 1, at + 4)));
}

function lineEnd(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}

/** Skips white space, commas, comments, and the no-break spaces of text that was copied from a web page. */
export function skipWhitespace(bytes: Uint8Array, at: number, end: number): number {
  while (at < end) {
    const byte = bytes[at];
    if (byte <= SPACE || byte === COMMA) at++;
    else if (byte === HASH) at = lineEnd(bytes, at, end);
    else if (isNoBreakSpace(bytes, at)) at += 2;
    else break;
  }
  return at;
}

export function isNoBreakSpace(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0xc2 && bytes[at + 1] === 0xa0;
}

export function wordEnd(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && !isDelimiter(bytes[at]) && !isNoBreakSpace(bytes, at)) at++;
  return at;
}

/** Returns the offset of the closing quote of the string that opens at `at`, or `end` if there is none. */
export function stringEnd(bytes: Uint8Array, at: number, end: number): number {
  for (at++; at < end && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
  return Math.min(at, end);
}

/**
 * Returns the offset of the next parenthesis, or the length of the bytes if there is none. It skips comments, and also
 * strings if `hasStrings` is set.
 */
export function nextParenthesis(bytes: Uint8Array, at: number, hasStrings: boolean): number {
  const end = bytes.length;
  for (; at < end; at++) {
    const byte = bytes[at];
    // The four characters that matter lie between `"` and `)`, so one range test rejects most bytes.
    if (byte > CLOSE_PAREN || byte < QUOTE) continue;
    if (byte >= OPEN_PAREN) return at;
    if (byte === HASH && isComment(bytes, at)) at = lineEnd(bytes, at, end);
    else if (byte === QUOTE && hasStrings) at = stringEnd(bytes, at, end);
  }
  return end;
}

/** Returns the offset of the parenthesis that closes the one before `at`, or the length of the bytes. */
export function matchingParenthesis(bytes: Uint8Array, at: number): number {
  for (let depth = 1; (at = nextParenthesis(bytes, at, true)) < bytes.length; at++) {
    depth += bytes[at] === OPEN_PAREN ? 1 : -1;
    if (depth === 0) break;
  }
  return at;
}
