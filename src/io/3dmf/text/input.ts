/** Reads fields from a text file. */
import type { ByteWidth, FilePointer, Keywords } from '../fields.js';
import { Input } from '../read/input.js';
import { reject } from '../read/report.js';
import { decodeString, quote } from '../strings.js';
import {
  BACKSLASH,
  BAR,
  COMMA,
  DOT,
  ESCAPES,
  FIRST_ESCAPED,
  HASH,
  isComment,
  isDigit,
  MINUS,
  PLUS,
  QUOTE,
  skipWhitespace,
  SPACE,
  stringEnd,
  wordEnd,
  ZERO,
} from './characters.js';

/** The powers of ten that are exact in double precision. */
const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));
/** Matches a decimal number, with C's optional `f` suffix. */
const DECIMAL = /^([-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?)f?$/i;
/** Matches a decimal number that runs straight into the minus sign of the next. */
const JOINED_DECIMAL = /^[-+]?(\d+\.\d*|\.\d+)(e[-+]?\d+)?(?=-)/i;

/** Only this many bytes are matched against that pattern, so that a long run of numbers takes linear time. */
const MAX_JOINED_LENGTH = 48;

/** A token is truncated to this many bytes, which is more than any valid one has. */
const MAX_TOKEN_LENGTH = 1024;

/** Setting this bit converts an ASCII letter to lower case. */
const LOWER_CASE_BIT = 0x20;
const LOWER_A = 0x61;
const LOWER_X = 0x78;

/** Returns the value of a hexadecimal digit, or −1. */
function hexDigit(byte: number): number {
  if (isDigit(byte)) return byte - ZERO;
  const letter = (byte | LOWER_CASE_BIT) - LOWER_A;
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}

export class TextInput extends Input {
  readonly isText = true;
  /** The offset at which `raw` stopped inside a hexadecimal token. The rest is padding unless `raw` is called again. */
  #hexResumeOffset = -1;

  get hasMore(): boolean {
    if (this.at === this.#hexResumeOffset) this.at = wordEnd(this.bytes, this.at, this.end);
    this.at = skipWhitespace(this.bytes, this.at, this.end);
    return this.at < this.end;
  }

  get hasSurplus(): boolean {
    // A hexadecimal token of up to three bytes is padding.
    if (this.hasMore && this.#isHexNext() && wordEnd(this.bytes, this.at, this.end) - this.at <= 8) this.#token();
    return this.hasMore;
  }

  hasExactly(count: number): boolean {
    const { at } = this;
    let found = 0;
    for (; found <= count && this.hasMore; found++)
      this.at = Math.max(wordEnd(this.bytes, this.at, this.end), this.at + 1);
    this.at = at;
    return found === count;
  }

  hasFieldBefore(): boolean {
    return this.hasMore && !this.#isHexNext();
  }

  /** A negative number in an unsigned field wraps, as in C. */
  integer(width: ByteWidth, isSigned: boolean): number {
    const value = this.#number();
    if (!Number.isInteger(value) || value < -(2 ** 31) || value >= 2 ** 32) {
      reject(`${value} stands where a whole number of ${8 * width} bits belongs`);
    }
    return isSigned ? value | 0 : value >>> 0;
  }

  int64(isSigned: boolean): bigint {
    const token = this.#token();
    if (!/^([-+]?\d{1,20}|0x[\da-f]{1,16})$/i.test(token))
      reject(`${quote(token)} stands where a whole number belongs`);
    return isSigned ? BigInt.asIntN(64, BigInt(token)) : BigInt.asUintN(64, BigInt(token));
  }

  float(): number {
    return Math.fround(this.#number());
  }

  double(): number {
    this.#expectMore();
    return this.#generalNumber();
  }

  floats(rows: number, columns: number): Float32Array {
    this.checkRemaining(rows * columns);
    const values = new Float32Array(rows * columns);
    for (let i = 0; i < values.length; i++) values[i] = this.#number();
    return values;
  }

  keyword(keywords: Keywords): number {
    this.#expectMore();
    if (isDigit(this.bytes[this.at])) return this.uint();
    const token = this.#token();
    const lower = token.toLowerCase();
    for (const word in keywords) if (word.toLowerCase() === lower) return keywords[word];
    this.warn(`${quote(token)} is not one of its words, and is read as 0`);
    return 0;
  }

  flags(keywords: Keywords): number {
    let flags = this.keyword(keywords);
    while (this.hasMore && this.bytes[this.at] === BAR) {
      this.at++;
      flags |= this.keyword(keywords);
    }
    return flags >>> 0;
  }

  string(): string {
    this.#expectMore();
    const { bytes, at } = this;
    if (bytes[at] !== QUOTE) reject(`${quote(this.#token())} stands where a string in quotes belongs`);
    const end = stringEnd(bytes, at, this.end);
    if (end === this.end) reject('its string has no closing quote');
    this.at = end + 1;
    const text = decodeString(bytes, at + 1, end);
    if (!bytes.subarray(at, end).includes(BACKSLASH)) return text;
    return text.replace(/\\([^])/g, (_, next: string) =>
      ESCAPES.includes(next) ? String.fromCharCode(FIRST_ESCAPED + ESCAPES.indexOf(next)) : next,
    );
  }

  raw(size: number): Uint8Array {
    this.checkRemaining(size);
    const { bytes } = this;
    const data = new Uint8Array(size);
    for (let i = 0; i < size; this.#hexResumeOffset = this.at) {
      if (this.at !== this.#hexResumeOffset || hexDigit(bytes[this.at]) < 0) {
        if (!this.hasMore) reject(`it has ${i} of its ${size} bytes of raw data`);
        if (!this.#isHexNext()) reject(`${quote(this.#token())} stands where raw data belongs`);
        this.at += 2;
      }
      let { at } = this;
      for (let high; i < size && (high = hexDigit(bytes[at])) >= 0; at += 2) {
        const low = hexDigit(bytes[at + 1]);
        if (low < 0) reject('its raw data has half a byte');
        data[i++] = 16 * high + low;
      }
      if (i < size && wordEnd(bytes, at, this.end) > at) reject('its raw data has a character that is not a hex digit');
      this.at = at;
    }
    return data;
  }

  pointer(): FilePointer {
    return this.#token().replace(/>$/, '').toLowerCase();
  }

  /** A custom class's label may contain spaces, so this skips ahead to the next table entry: an ID and a pointer. */
  classId(): FilePointer {
    const label = this.#token();
    while (this.hasMore) {
      const { at } = this;
      const isEntry = /^\d+$/.test(this.#token()) && this.hasMore && this.#token().endsWith('>');
      this.at = at;
      if (isEntry) break;
      this.#token();
    }
    return label;
  }

  protected capacity(): number {
    // Every value takes at least one character, and all but the last take a separator.
    return (this.end - this.at + 1) / 2;
  }

  #isHexNext(): boolean {
    return this.bytes[this.at] === ZERO && (this.bytes[this.at + 1] | LOWER_CASE_BIT) === LOWER_X;
  }

  #expectMore(): void {
    if (!this.hasMore) reject('its data ends too soon');
  }

  #token(): string {
    this.#expectMore();
    const { at, bytes } = this;
    this.at = wordEnd(bytes, at + 1, this.end);
    if (this.at < this.end && bytes[this.at] === HASH && !isComment(bytes, this.at)) {
      this.at = wordEnd(bytes, this.at + 1, this.end);
    }
    return decodeString(bytes, at, Math.min(this.at, at + MAX_TOKEN_LENGTH));
  }

  /** Reads a number. Plain decimals, by far the most common form, are parsed without allocating a string. */
  #number(): number {
    this.#expectMore();
    const { bytes } = this;
    let { at } = this;
    const isNegative = bytes[at] === MINUS;
    if (isNegative || bytes[at] === PLUS) at++;
    const first = at;
    let mantissa = 0;
    let decimals = 0;
    while (isDigit(bytes[at])) mantissa = 10 * mantissa + (bytes[at++] - ZERO);
    let digits = at - first;
    if (bytes[at] === DOT) {
      for (at++; isDigit(bytes[at]); decimals++) mantissa = 10 * mantissa + (bytes[at++] - ZERO);
      digits += decimals;
    }
    if (digits === 0 || digits >= POWERS_OF_TEN.length || (at < this.end && bytes[at] > SPACE && bytes[at] !== COMMA))
      return this.#generalNumber();
    this.at = at;
    return (isNegative ? -mantissa : mantissa) / POWERS_OF_TEN[decimals];
  }

  /** Reads a number in any form: with an exponent, in hexadecimal, or a C library's spelling of NaN or infinity. */
  #generalNumber(): number {
    const { at, bytes } = this;
    // Fixed-width columns run together where a number is negative, as in `1.5-2.5`.
    const [joined] =
      JOINED_DECIMAL.exec(decodeString(bytes, at, wordEnd(bytes, at, Math.min(at + MAX_JOINED_LENGTH, this.end)))) ??
      [];
    if (joined) {
      this.at += joined.length;
      return Number(joined);
    }
    const token = this.#token();
    const [, decimal] = DECIMAL.exec(token) ?? [];
    if (decimal) return Number(decimal);
    if (/^0x[\da-f]+$/i.test(token)) return Number(token);
    if (/^[-+]?(1\.#)?inf/i.test(token)) return token.startsWith('-') ? -Infinity : Infinity;
    if (/^[-+]?(nan|1\.#)/i.test(token)) return NaN;
    reject(`${quote(token)} stands where a number belongs`);
  }
}
