/** Writes a text file. */
import type { ByteWidth, Pointer, Words } from '../fields.js';
import { Output } from '../write/output.js';
import { encodeString } from '../strings.js';
import { ESCAPES, LF, QUOTE, SPACE } from './characters.js';

const TAB = 9;
const HEX = '0123456789ABCDEF';
/** Deeper levels are indented no further, so that a file's size stays in proportion to its content. */
const MAX_INDENT = 16;

/** A short decimal that reads back as the same single-precision number. */
function formatSingle(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const size = Math.abs(value);
  if (size >= 1e-5 && size < 1e6) {
    let scale = 1;
    while (size * scale < 1e5) scale *= 10;
    for (let digits = 6; digits <= 9; digits++, scale *= 10) {
      const rounded = Math.round(value * scale) / scale;
      if (Math.fround(rounded) === value) return String(rounded);
    }
  }
  const short = Number(value.toPrecision(6));
  return String(Math.fround(short) === value ? short : Number(value.toPrecision(9)));
}

export class TextOutput extends Output {
  readonly isText = true;
  #depth = 0;
  /** Whether the present object has no fields yet, has them all on one line so far, or has several lines. */
  #shape: 'empty' | 'oneLine' | 'lines' | 'verbatim' = 'lines';
  #isLineEnded = false;
  #dataStart = 0;

  open(label: string, _tag: number, holdsObjects = false): void {
    this.label = label;
    this.#margin();
    if (/^[ -~]*$/.test(label)) this.#ascii(label);
    else this.append(encodeString(label));
    this.#ascii(holdsObjects ? ' (\n' : ' (');
    this.#depth++;
    this.#shape = holdsObjects ? 'lines' : 'empty';
    this.#isLineEnded = false;
    this.#dataStart = this.length;
  }

  close(): void {
    this.#depth--;
    if (this.#shape === 'lines') {
      if (this.bytes[this.length - 1] !== LF) this.#ascii('\n');
      this.#margin();
    } else if (this.#shape !== 'verbatim') this.#ascii(' ');
    this.#ascii(')\n');
    this.#shape = 'lines';
  }

  indent(change: 1 | -1): void {
    this.#depth += change;
  }

  verbatim(contents: Uint8Array): void {
    this.append(this.checkText(contents));
    this.#shape = 'verbatim';
  }

  integer(_width: ByteWidth, _isSigned: boolean, value = 0): number {
    this.#token(String(value));
    return value;
  }

  long(_isSigned: boolean, value = 0n): bigint {
    this.#token(String(value));
    return value;
  }

  float(value = 0): number {
    this.#token(formatSingle(this.single(value)));
    return value;
  }

  double(value = 0): number {
    this.#token(Object.is(value, -0) ? '-0' : String(value));
    return value;
  }

  word(words: Words, value = 0): number {
    this.#token(Object.keys(words).find((word) => words[word] === value) ?? String(value));
    return value;
  }

  flags(words: Words, value = 0): number {
    const names: string[] = [];
    let left = value;
    for (const word in words) {
      if (left & words[word]) names.push(word);
      left &= ~words[word];
    }
    if (left !== 0 || value === 0) return this.word(words, value);
    this.#token(names.join(' | '));
    return value;
  }

  string(value = ''): string {
    const escaped = value.replace(/["\\\p{Cc}]/gu, (character) => {
      const code = character.charCodeAt(0);
      if (code >= 7 && code <= 13) return `\\${ESCAPES[code - 7]}`;
      return code === QUOTE || character === '\\' ? `\\${character}` : character;
    });
    this.#token('"');
    this.append(this.encode(escaped));
    this.#ascii('"');
    return value;
  }

  raw(size: number, value: Uint8Array = new Uint8Array(0), isPadded = true): Uint8Array {
    const total = isPadded ? 4 * Math.ceil(size / 4) : size;
    for (let start = 0; start < total; start += 16) {
      if (this.#shape !== 'empty') this.line();
      this.#token('0x');
      const end = Math.min(start + 16, total);
      for (let i = start, at = this.extend(2 * (end - start)); i < end; i++) {
        const byte = i < value.length ? value[i] : 0;
        this.bytes[at++] = HEX.charCodeAt(byte >> 4);
        this.bytes[at++] = HEX.charCodeAt(byte & 15);
      }
    }
    return value;
  }

  pointer(value: Pointer = ''): Pointer {
    this.#token(`${value}>`);
    return value;
  }

  type(value: Pointer = ''): Pointer {
    this.#token('');
    this.append(encodeString(String(value)));
    return value;
  }

  line(): void {
    this.#isLineEnded = this.#shape !== 'empty';
  }

  #token(text: string): void {
    if (this.#isLineEnded) {
      if (this.#shape === 'oneLine') this.#lowerFirstLine();
      this.#ascii('\n');
      this.#margin();
      this.#isLineEnded = false;
    } else {
      const at = this.extend(1);
      this.bytes[at] = SPACE;
      if (this.#shape === 'empty') this.#shape = 'oneLine';
    }
    this.#ascii(text);
  }

  /** Moves the fields that stand beside the label to a line of their own, now that there is a second line. */
  #lowerFirstLine(): void {
    const [start, tabs] = [this.#dataStart + 1, Math.min(this.#depth, MAX_INDENT)];
    const end = this.extend(tabs);
    this.bytes.copyWithin(start + tabs, start, end).fill(TAB, start, start + tabs);
    this.bytes[start - 1] = LF;
    this.#shape = 'lines';
  }

  #margin(): void {
    for (let at = this.extend(Math.min(this.#depth, MAX_INDENT)); at < this.length; at++) this.bytes[at] = TAB;
  }

  #ascii(text: string): void {
    for (let i = 0, at = this.extend(text.length); i < text.length; i++) this.bytes[at++] = text.charCodeAt(i);
  }
}
