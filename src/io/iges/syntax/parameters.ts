/** Parses the free format of the global and parameter sections. See IGES 5.3, section 2.2.3. */
import { decodeString } from '../../3dmf/strings.js';

/** A number, a string, or `undefined` for an empty field. A field that is none of these is NaN. */
export type Value = number | string | undefined;

/** The characters that end a parameter and a list of parameters, and the decoder for strings that are not UTF-8. */
export interface Syntax {
  readonly parameterDelimiter: number;
  readonly recordDelimiter: number;
  readonly legacy: TextDecoder;
}

const [SPACE, PLUS, COMMA, MINUS, DOT, ZERO, NINE, SEMICOLON] = [32, 43, 44, 45, 46, 48, 57, 59];
const [LOWER_D, LOWER_E, LOWER_H, LOWER_CASE_BIT] = [100, 101, 104, 32];

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

/** Returns the delimiters that the first two fields of the global section define. */
export function readSyntax(data: Uint8Array, legacy: TextDecoder): Syntax {
  const text = String.fromCharCode(...data.subarray(0, 80));
  const [, first, second] = /^\s*(?:1H(.))?\s*.\s*(?:1H(.))?/i.exec(text) ?? [];
  return {
    parameterDelimiter: first?.charCodeAt(0) ?? COMMA,
    recordDelimiter: second?.charCodeAt(0) ?? SEMICOLON,
    legacy,
  };
}

/** Parses an integer or a real, whose exponent may start with D. Blanks mean nothing. */
function parseNumber(data: Uint8Array, start: number, end: number): number | undefined {
  let mantissa = 0;
  let digits = 0;
  let point = -1;
  let sign = 0;
  let exponent = 0;
  for (let at = start; at < end; at++) {
    const byte = data[at];
    const lower = byte | LOWER_CASE_BIT;
    if (byte >= ZERO && byte <= NINE) {
      mantissa = 10 * mantissa + (byte - ZERO);
      digits++;
    } else if (byte === DOT && point < 0) point = digits;
    else if ((byte === MINUS || byte === PLUS) && sign === 0 && digits === 0) sign = byte === MINUS ? -1 : 1;
    else if ((lower === LOWER_D || lower === LOWER_E) && digits > 0) {
      exponent = parseNumber(data, at + 1, Math.min(end, at + 80)) ?? NaN;
      break;
    } else if (byte > SPACE) return NaN;
  }
  if (digits === 0) return sign === 0 && point < 0 ? undefined : NaN;
  const power = exponent - (point < 0 ? 0 : digits - point);
  const factor = POWERS_OF_TEN[Math.abs(power)] ?? 10 ** Math.abs(power);
  return (sign || 1) * (power < 0 ? mantissa / factor : mantissa * factor);
}

function isDelimiter(byte: number, { parameterDelimiter, recordDelimiter }: Syntax): boolean {
  return byte === parameterDelimiter || byte === recordDelimiter;
}

function skipBlanks(data: Uint8Array, at: number): number {
  while (data[at] <= SPACE) at++;
  return at;
}

/**
 * Returns where a Hollerith string ends. Its count should be of bytes, but some writers count the characters of UTF-8,
 * and some count wrongly. Then the string ends at the last delimiter within its count, or else at the next.
 */
function endOfString(data: Uint8Array, start: number, count: number, syntax: Syntax): number {
  const byBytes = Math.min(start + count, data.length);
  const isEnd = (at: number): boolean => isDelimiter(data[skipBlanks(data, at)], syntax);
  if (isEnd(byBytes)) return byBytes;
  let at = start;
  for (let left = count; left > 0 && at < data.length; left--) {
    do at++;
    while (data[at] >> 6 === 2);
  }
  if (isEnd(at)) return at;
  for (at = byBytes - 1; at >= start; at--) if (isDelimiter(data[at], syntax)) return at;
  for (at = byBytes; at < data.length && !isDelimiter(data[at], syntax);) at++;
  return at;
}

/** A string with a wrong count is cut to this length, which bounds the time of the search for its end. */
const MAX_STRING_LENGTH = 4096;

/** Returns the values up to the record delimiter. What follows that is a comment. */
export function parseParameters(data: Uint8Array, syntax: Syntax): Value[] {
  const { parameterDelimiter, recordDelimiter } = syntax;
  const values: Value[] = [];
  for (let at = 0; at < data.length; at++) {
    const start = at;
    for (; at < data.length; at++) {
      const byte = data[at];
      if (byte === parameterDelimiter || byte === recordDelimiter || (byte | LOWER_CASE_BIT) === LOWER_H) break;
    }
    const number = parseNumber(data, start, at);
    if ((data[at] | LOWER_CASE_BIT) !== LOWER_H) values.push(number);
    else if (number !== undefined && Number.isInteger(number) && number >= 0) {
      const end = endOfString(data, at + 1, Math.min(number, MAX_STRING_LENGTH), syntax);
      values.push(decodeString(data, at + 1, end, syntax.legacy));
      at = skipBlanks(data, end);
    } else {
      while (at < data.length && !isDelimiter(data[at], syntax)) at++;
      values.push(NaN);
    }
    if (data[at] === recordDelimiter) break;
  }
  return values;
}
