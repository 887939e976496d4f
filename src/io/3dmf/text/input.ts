/** Reads fields from a text file. */
import type { ByteWidth, Pointer, Words } from '../fields.js';
import { Input } from '../read/input.js';
import { reject } from '../read/report.js';
import { decodeString, quote } from '../strings.js';
import {
  BACKSLASH,
  BAR,
  COMMA,
  DOT,
  ESCAPES,
  HASH,
  isComment,
  isDigit,
  MINUS,
  PLUS,
  QUOTE,
  skipBlanks,
  SPACE,
  stringEnd,
  wordEnd,
  ZERO,
} from './characters.js';

/** The powers of ten that a double holds exactly. */
const POWERS = /* @__PURE__ */ Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));
const DECIMAL = /^([-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?)f?$/i;
const JOINED = /^[-+]?(\d+\.\d*|\.\d+)(e[-+]?\d+)?(?=-)/i;

/** The value of a hexadecimal digit, or −1. */
function hexDigit(byte: number): number {
  if (isDigit(byte)) return byte - ZERO;
  const letter = (byte | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}

export class TextInput extends Input {
  readonly isText = true;
  /** Where raw data stopped inside a token, whose rest is padding unless more raw data is read. */
  #inHexAt = -1;

  get more(): boolean {
    if (this.at === this.#inHexAt) this.at = wordEnd(this.bytes, this.at, this.end);
    this.at = skipBlanks(this.bytes, this.at, this.end);
    return this.at < this.end;
  }

  get hasSurplus(): boolean {
    if (this.more && this.#isHexNext() && wordEnd(this.bytes, this.at, this.end) - this.at <= 8) this.#token();
    return this.more;
  }

  hasExactly(count: number): boolean {
    const { at } = this;
    let found = 0;
    for (; found <= count && this.more; found++)
      this.at = Math.max(wordEnd(this.bytes, this.at, this.end), this.at + 1);
    this.at = at;
    return found === count;
  }

  hasFieldBefore(): boolean {
    return this.more && !this.#isHexNext();
  }

  /** A negative number in an unsigned field wraps, as in C. */
  integer(width: ByteWidth, isSigned: boolean): number {
    const value = this.#number();
    if (!Number.isInteger(value) || value < -(2 ** 31) || value >= 2 ** 32) {
      reject(`${value} stands where a whole number of ${8 * width} bits belongs`);
    }
    return isSigned ? value | 0 : value >>> 0;
  }

  long(isSigned: boolean): bigint {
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
    return this.#unusualNumber();
  }

  floats(rows: number, columns: number): Float32Array {
    this.expect(rows * columns);
    const values = new Float32Array(rows * columns);
    for (let i = 0; i < values.length; i++) values[i] = this.#number();
    return values;
  }

  word(words: Words): number {
    this.#expectMore();
    if (isDigit(this.bytes[this.at])) return this.uint();
    const token = this.#token();
    const lower = token.toLowerCase();
    for (const word in words) if (word.toLowerCase() === lower) return words[word];
    this.warn(`${quote(token)} is not one of its words, and is read as 0`);
    return 0;
  }

  flags(words: Words): number {
    let flags = this.word(words);
    while (this.more && this.bytes[this.at] === BAR) {
      this.at++;
      flags |= this.word(words);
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
      ESCAPES.includes(next) ? String.fromCharCode(7 + ESCAPES.indexOf(next)) : next,
    );
  }

  raw(size: number): Uint8Array {
    this.expect(size);
    const { bytes } = this;
    const data = new Uint8Array(size);
    for (let i = 0; i < size; this.#inHexAt = this.at) {
      if (this.at !== this.#inHexAt || hexDigit(bytes[this.at]) < 0) {
        if (!this.more) reject(`it has ${i} of its ${size} bytes of raw data`);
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

  pointer(): Pointer {
    return this.#token().replace(/>$/, '').toLowerCase();
  }

  /** The label of a custom class may have blanks, so it runs on to the next entry of its table: a number and a pointer. */
  type(): Pointer {
    const label = this.#token();
    while (this.more) {
      const { at } = this;
      const isEntry = /^\d+$/.test(this.#token()) && this.more && this.#token().endsWith('>');
      this.at = at;
      if (isEntry) break;
      this.#token();
    }
    return label;
  }

  protected room(): number {
    return (this.end - this.at + 1) / 2;
  }

  #isHexNext(): boolean {
    return this.bytes[this.at] === ZERO && (this.bytes[this.at + 1] | 0x20) === 0x78;
  }

  #expectMore(): void {
    if (!this.more) reject('its data ends too soon');
  }

  #token(): string {
    this.#expectMore();
    const { at, bytes } = this;
    this.at = wordEnd(bytes, at + 1, this.end);
    if (this.at < this.end && bytes[this.at] === HASH && !isComment(bytes, this.at)) {
      this.at = wordEnd(bytes, this.at + 1, this.end);
    }
    return decodeString(bytes, at, Math.min(this.at, at + 1024));
  }

  /** Reads plain decimals, which nearly all numbers are, without making a string. */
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
    if (digits === 0 || digits > 22 || (at < this.end && bytes[at] > SPACE && bytes[at] !== COMMA))
      return this.#unusualNumber();
    this.at = at;
    return (isNegative ? -mantissa : mantissa) / POWERS[decimals];
  }

  #unusualNumber(): number {
    const { at, bytes } = this;
    // Columns of a fixed width run together where a number has a sign. The run may be long, so only its start is seen.
    const [joined] = JOINED.exec(decodeString(bytes, at, wordEnd(bytes, at, Math.min(at + 48, this.end)))) ?? [];
    if (joined) {
      this.at += joined.length;
      return Number(joined);
    }
    const token = this.#token();
    const [, decimal] = DECIMAL.exec(token) ?? [];
    if (decimal) return Number(decimal);
    if (/^0x[\da-f]+$/i.test(token)) return Number(token);
    if (/^[-+]?(nan|inf|1\.#)/i.test(token)) return NaN;
    reject(`${quote(token)} stands where a number belongs`);
  }
}
